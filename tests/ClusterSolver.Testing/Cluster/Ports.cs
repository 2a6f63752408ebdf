using System.Net;
using System.Net.Sockets;

namespace ClusterSolver.Testing;

public static class Ports
{
    // Below the range that systems hand to outgoing connections, so that a restarted server finds its port still free.
    private const int Lowest = 12000, Count = 20000;

    private static int last = Random.Shared.Next(Count);

    /// <summary>A loopback port that is free, and that this process has not given out before.</summary>
    public static int Free()
    {
        while (true)
        {
            int port = Lowest + (Interlocked.Increment(ref last) % Count);
            try
            {
                using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException error)
                when (error.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AccessDenied)
            {
            }
        }
    }
}
