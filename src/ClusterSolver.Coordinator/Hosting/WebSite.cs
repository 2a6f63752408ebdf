using ClusterSolver.Coordinator.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;

namespace ClusterSolver.Coordinator.Hosting;

/// <summary>The --web listener: probes and metrics, which need no token, and behind them the page.</summary>
internal static class WebSite
{
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(ClusterMetrics.MeterName, "System.Runtime")
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        Page.AddServices(builder.Services);
        WebApplication site = builder.Build();
        site.UseHealthChecks("/healthz", new HealthCheckOptions { Predicate = _ => false });
        site.UseHealthChecks("/readyz");
        site.UseOpenTelemetryPrometheusScrapingEndpoint("/metrics");
        Page.Map(site);
        return site;
    }
}
