using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ClusterSolver.Cluster.Tests.Security;

/// <summary>PEM files of a new authority, and of a certificate from it for 127.0.0.1.</summary>
internal sealed record Certificates(string Authority, string Certificate, string Key)
{
    public static Certificates Create(Scratch scratch, string name)
    {
        using ECDsa rootKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        DateTimeOffset now = DateTimeOffset.UtcNow;
        CertificateRequest root = new($"CN={name}", rootKey, HashAlgorithmName.SHA256),
            leaf = new("CN=server", key, HashAlgorithmName.SHA256);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = root.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));
        SubjectAlternativeNameBuilder names = new();
        names.AddIpAddress(IPAddress.Loopback);
        leaf.CertificateExtensions.Add(names.Build());
        using X509Certificate2 issued = leaf.Create(authority, now.AddDays(-1), now.AddDays(1), [1]);
        return new(
            scratch.Write($"{name}-ca.pem", authority.ExportCertificatePem()),
            scratch.Write($"{name}.pem", issued.ExportCertificatePem()),
            scratch.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }
}
