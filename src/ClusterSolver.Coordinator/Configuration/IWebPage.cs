using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ClusterSolver.Coordinator.Configuration;

/// <summary>What a coordinator serves on its web address, besides the probes and the metrics.</summary>
public interface IWebPage
{
    void AddServices(IServiceCollection services);

    void MapRoutes(WebApplication site);
}
