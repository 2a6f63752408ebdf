using ClusterSolver.Coordinator.Scheduling;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Rpc;

internal sealed class WorkerRpc(WorkerSessions sessions) : Wire.WorkerService.WorkerServiceBase
{
    public override Task Work(
        IAsyncStreamReader<Wire.WorkRequest> requestStream, IServerStreamWriter<Wire.WorkResponse> responseStream,
        ServerCallContext context) =>
            sessions.ServeAsync(requestStream, responseStream, StatusInterceptor.CallCancellation(context));
}
