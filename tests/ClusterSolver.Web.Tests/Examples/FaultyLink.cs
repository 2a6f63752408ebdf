using System.Net;
using System.Net.Sockets;

namespace ClusterSolver.Web.Tests.Examples;

/// <summary>
/// A relay to a loopback port that drops a connection once it has carried so many bytes back, once for each fault.
/// </summary>
internal sealed class FaultyLink : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly int port, bytes;
    private readonly Queue<Action> faults;

    /// <param name="url">The server.</param>
    /// <param name="bytes">How much a connection carries before it is dropped.</param>
    /// <param name="faults">What else happens at each drop.</param>
    public FaultyLink(string url, int bytes, params Action[] faults)
    {
        (port, this.bytes, this.faults) = (new Uri(url).Port, bytes, new(faults));
        listener.Start();
        _ = AcceptAsync();
    }

    public string Url => $"http://{listener.LocalEndpoint}";

    public int FaultsLeft => faults.Count;

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient caller)
    {
        using TcpClient client = caller, server = new();
        await server.ConnectAsync(IPAddress.Loopback, port);
        _ = client.GetStream().CopyToAsync(server.GetStream());
        byte[] buffer = new byte[1 << 14];
        for (int carried = 0, read; (read = await server.GetStream().ReadAsync(buffer)) > 0; carried += read)
        {
            if (carried > bytes && faults.TryDequeue(out Action? fault))
            {
                fault();
                return;
            }

            await client.GetStream().WriteAsync(buffer.AsMemory(0, read));
        }
    }
}
