using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace ClusterSolver.Coordinator.Hosting;

/// <summary>Larger buffers for Kestrel. With its default of 4 kB, each batch of blocks costs hundreds of system calls.</summary>
internal sealed class LargeBufferPool : MemoryPool<byte>, IMemoryPoolFactory<byte>
{
    public override int MaxBufferSize => 1 << 16;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => this;

    public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(MaxBufferSize);

    protected override void Dispose(bool disposing)
    {
    }
}
