using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ClusterSolver.Coordinator.Configuration;

namespace ClusterSolver.Web;

internal sealed record PassRequest(string Path = "");

/// <summary>
/// Stands in for the token in a download's link, which cannot carry a header. A pass opens one path, briefly. It is signed with
/// the coordinator's tokens, so every coordinator behind one address accepts it.
/// </summary>
internal sealed class DownloadTokens(CoordinatorOptions options)
{
    public static readonly TimeSpan Life = TimeSpan.FromMinutes(2);

    public string Issue(string path) => Sign((options.Time.GetUtcNow() + Life).ToUnixTimeSeconds(), path);

    public bool Admits(string? pass, string path) =>
        pass is not null && long.TryParse(pass.Split('-')[0], CultureInfo.InvariantCulture, out long until)
        && until >= options.Time.GetUtcNow().ToUnixTimeSeconds()
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(pass), Encoding.UTF8.GetBytes(Sign(until, path)));

    private string Sign(long until, string path)
    {
        byte[] key = Encoding.UTF8.GetBytes($"{options.ClientToken}\n{options.WorkerToken}");
        byte[] seal = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"download\n{until}\n{path}"));
        return $"{until}-{Convert.ToHexStringLower(seal)}";
    }
}
