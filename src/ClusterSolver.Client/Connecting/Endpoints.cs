using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace ClusterSolver.Client.Connecting;

/// <summary>A channel to each coordinator of a list. The command line's worker uses these too.</summary>
internal sealed class Endpoints : IDisposable
{
    private const int DefaultPort = 7411;

    private readonly List<GrpcChannel> channels = [];

    /// <exception cref="ArgumentException">An address, the token or the authority's file cannot be used.</exception>
    public Endpoints(string addresses, string? token, string? authorityFile)
    {
        Uri[] urls = [.. addresses.Split(',', StringSplitOptions.TrimEntries).Select(Parse)];
        if (token is not null && !IsToken(token))
        {
            throw new ArgumentException("A token must be one line of ASCII letters, digits and punctuation, with no spaces.");
        }

        X509Certificate2Collection? authorities = authorityFile is null ? null : ReadAuthorities(authorityFile);
        channels.AddRange(urls.Select(url => Open(url, authorities)));
        All = [.. urls.Zip(channels, (url, channel) => ($"{url.Scheme}://{url.Host}:{url.Port}", WithToken(channel, token)))];
    }

    public IReadOnlyList<(string Name, CallInvoker Calls)> All { get; }

    public static bool IsToken(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('!', '~');

    /// <summary>
    /// An address without a scheme is cleartext, and without a port as well it has the coordinator's usual one.
    /// </summary>
    public static Uri Parse(string address)
    {
        bool bare = !address.Contains("://", StringComparison.Ordinal);
        return !Uri.TryCreate(bare ? $"http://{address}" : address, UriKind.Absolute, out Uri? url)
            || url is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? throw new ArgumentException(
                $"'{address[(address.LastIndexOf('@') + 1)..]}' is not an address. Write http://HOST:PORT or https://HOST:PORT.")
            : bare && url.IsDefaultPort && !address.EndsWith(":80", StringComparison.Ordinal)
                ? new UriBuilder(url) { Port = DefaultPort }.Uri
            : url;
    }

    public void Dispose() => channels.ForEach(channel => channel.Dispose());

    // A header and not call credentials, which a cleartext channel drops.
    private static CallInvoker WithToken(GrpcChannel channel, string? token) => token is null ? channel.CreateCallInvoker()
        : channel.Intercept(headers => [.. headers, new("authorization", $"Bearer {token}")]);

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new ArgumentException($"The certificate authority in {path} cannot be read: {error.Message}", error);
        }

        return authorities.Count > 0 ? authorities : throw new ArgumentException($"{path} holds no certificate in PEM form.");
    }

    private static GrpcChannel Open(Uri url, X509Certificate2Collection? authorities)
    {
        SocketsHttpHandler handler = new()
        {
            ConnectTimeout = TimeSpan.FromSeconds(5),

            // Pings find a coordinator that is frozen or cut off, which TCP takes many minutes to do.
            KeepAlivePingDelay = TimeSpan.FromSeconds(5),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(10),
            EnableMultipleHttp2Connections = true,
            InitialHttp2StreamWindowSize = 4 << 20,

            // Cleartext HTTP/2 cannot pass a web proxy.
            UseProxy = url.Scheme == Uri.UriSchemeHttps && !url.IsLoopback,
        };
        if (authorities is not null)
        {
            handler.SslOptions.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        // Given a whole client, the channel adds no back-off of its own to ours.
        HttpClient client = new(handler) { Timeout = Timeout.InfiniteTimeSpan };
        return GrpcChannel.ForAddress(url, new() { HttpClient = client, DisposeHttpClient = true, MaxReceiveMessageSize = null });
    }
}
