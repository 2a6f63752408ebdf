using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;

namespace ClusterSolver.Coordinator.Hosting;

/// <summary>The --web listener: probes and metrics, which need no token, and behind them the page.</summary>
internal static class HttpServer
{
    public static WebApplication Build(WebApplicationBuilder builder, IWebPage? page)
    {
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(ClusterMetrics.MeterName, "System.Runtime")
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        page?.AddServices(builder.Services);
        WebApplication site = builder.Build();
        site.UseHealthChecks("/healthz", new HealthCheckOptions { Predicate = _ => false });
        site.UseHealthChecks("/readyz");
        site.UseOpenTelemetryPrometheusScrapingEndpoint("/metrics");
        page?.MapRoutes(site);
        return site;
    }
}
