using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ClusterSolver.Coordinator.Configuration;

namespace ClusterSolver.Web.Security;

internal sealed record PassRequest(string Path = "");

/// <summary>
/// A download link cannot send a header, so it carries a pass: a short-lived token for one path. The pass is signed with
/// the coordinator's tokens, so every coordinator behind one address accepts it.
/// </summary>
internal sealed class DownloadTokens(CoordinatorOptions options)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(2);

    public string Issue(string path) => Sign((options.Time.GetUtcNow() + Lifetime).ToUnixTimeSeconds(), path);

    public bool IsValid(string? pass, string path) =>
        pass is not null && long.TryParse(pass.Split('-')[0], CultureInfo.InvariantCulture, out long until)
        && until >= options.Time.GetUtcNow().ToUnixTimeSeconds()
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(pass), Encoding.UTF8.GetBytes(Sign(until, path)));

    private string Sign(long until, string path)
    {
        byte[] key = Encoding.UTF8.GetBytes($"{options.ClientToken}\n{options.WorkerToken}");
        byte[] signature = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"download\n{until}\n{path}"));
        return $"{until}-{Convert.ToHexStringLower(signature)}";
    }
}
