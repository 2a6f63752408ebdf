using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Models;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Hosting;

/// <summary>Where the coordinator listens, and whether that is safe.</summary>
internal static class Listeners
{
    /// <summary>Refuses a set-up that is unsafe or cannot work, and gives warnings about one that is only risky.</summary>
    public static List<string> Check(CoordinatorOptions options)
    {
        Uri[] urls = options is { ServesWeb: true, Web: { } web } ? [options.Listen, web] : [options.Listen];
        Uri[] open = [.. urls.Where(url => !IPAddress.IsLoopback(AddressOf(url)))];
        bool guarded = options is { ClientToken: not null, WorkerToken: not null }, secure = urls.Any(IsSecure);
        string? problem =
            open.Length > 0 && !guarded && !options.Insecure
                ? $"Other machines can reach {Text(open[0])}, so it needs a client token and a separate worker token. Set "
                    + "CLUSTERSOLVER_CLIENT_TOKEN and CLUSTERSOLVER_WORKER_TOKEN, or give --client-token-file and "
                    + "--worker-token-file. To run without them on a network that you trust, give --insecure."
            : guarded && options.ClientToken == options.WorkerToken
                ? "The client token and the worker token are the same. Make them differ, so that a client cannot act as a worker."
            : secure && options.CertificateFile is null ? "An https address needs a certificate: give --tls-cert and --tls-key."
            : !secure && (options.CertificateFile ?? options.KeyFile) is not null
                ? "A certificate was given, but no address uses it. Write https:// in --listen or --web."
            : null;
        return problem is not null ? throw new InputException(problem) :
        [
            .. open.Where(url => !guarded || !IsSecure(url)).Select(url => guarded
                ? $"{Text(url)} has no TLS, so its tokens cross the network in the clear. "
                    + "Use https with --tls-cert and --tls-key."
                : $"Anyone who can reach {Text(url)} can use this coordinator, because of --insecure."),
        ];
    }

    /// <summary>A server that reads no settings file or variable of its own, and leaves signals to its caller.</summary>
    public static WebApplicationBuilder Builder(Uri url, HttpProtocols protocols, CoordinatorOptions options, ILoggerFactory logs)
    {
        HttpsConnectionAdapterOptions? tls = IsSecure(url) ? Tls(options) : null;
        IPAddress address = AddressOf(url);
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = ServerLimits.MessageBytes + (1 << 20);

            // A reader may pause for as long as it likes.
            kestrel.Limits.MinResponseDataRate = null;
            kestrel.Limits.Http2.InitialStreamWindowSize = 2 << 20;
            kestrel.Limits.Http2.InitialConnectionWindowSize = 4 << 20;
            kestrel.Limits.Http2.MaxFrameSize = 1 << 20;
            kestrel.Listen(address, url.Port, listener =>
            {
                listener.Protocols = protocols;
                if (tls is not null)
                {
                    listener.UseHttps(tls);
                }
            });
        });
        builder.Services.AddRouting().AddSingleton(logs).AddSingleton<IHostLifetime, NoSignals>()
            .AddSingleton<IMemoryPoolFactory<byte>, LargeBufferPool>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        return builder;
    }

    /// <summary>Starts a server, and gives its address with the port that it got.</summary>
    public static async Task<Uri> StartAsync(WebApplication server, Uri url, string option, CancellationToken cancellation)
    {
        try
        {
            await server.StartAsync(cancellation);
            return new UriBuilder(url) { Port = new Uri(server.Urls.First()).Port }.Uri;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            string cause = error.GetBaseException().Message.TrimEnd('.');
            throw new InputException($"Cannot listen on {Text(url)}: {cause}. Give another address or port with {option}.")
            {
                Field = option,
            };
        }
    }

    public static string Text(Uri url) => $"{url.Scheme}://{url.Host}:{url.Port}";

    private static bool IsSecure(Uri url) => url.Scheme == Uri.UriSchemeHttps;

    private static IPAddress AddressOf(Uri url)
    {
        try
        {
            return IPAddress.TryParse(url.IdnHost, out IPAddress? address) ? address
                : url.IsLoopback ? IPAddress.Loopback
                : Dns.GetHostAddresses(url.IdnHost).OrderBy(found => found.AddressFamily).First();
        }
        catch (SocketException)
        {
            throw new InputException(
                $"Cannot listen on {Text(url)}: the name {url.Host} is unknown. Use 0.0.0.0 for every address.");
        }
    }

    private static HttpsConnectionAdapterOptions Tls(CoordinatorOptions options)
    {
        try
        {
            X509Certificate2Collection chain = [];
            chain.ImportFromPemFile(options.CertificateFile!);
            using var own = X509Certificate2.CreateFromPemFile(options.CertificateFile!, options.KeyFile);

            // Windows cannot serve with a key that was loaded straight from PEM.
            return new()
            {
                ServerCertificate = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null),
                ServerCertificateChain = chain,
            };
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"The certificate cannot be used: {error.Message} Give PEM files with --tls-cert and --tls-key.");
        }
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
