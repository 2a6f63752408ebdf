using System.Globalization;
using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Grpc.Core;
using static ClusterSolver.Coordinator.Rpc.StatusInterceptor;

namespace ClusterSolver.Coordinator.Rpc;

internal sealed class SweepRpc(SweepManager sweeps, SweepStatusQuery statuses, TableSender tables)
    : Wire.SweepService.SweepServiceBase
{
    private const int PageSize = 1000;

    public override Task<Wire.ListModelsResponse> ListModels(Wire.ListModelsRequest request, ServerCallContext context) =>
        Task.FromResult(new Wire.ListModelsResponse
        {
            Models = { Catalogue.Names.Select(name => Replies.Describe(Catalogue.Find(name)!, withText: false)) },
        });

    public override Task<Wire.DescribeModelResponse> DescribeModel(
        Wire.DescribeModelRequest request, ServerCallContext context) =>
        Task.FromResult(new Wire.DescribeModelResponse
        {
            Model = Replies.Describe(SpecReader.ReadModel(request.Model, request.ModelText), withText: true),
        });

    public override async Task<Wire.SubmitSweepResponse> SubmitSweep(Wire.SubmitSweepRequest request, ServerCallContext context)
    {
        bool first = request.EngineVersion == Engine.FirstVersion;
        if (!first && request.EngineVersion.Length > 0)
        {
            RequireEngine(request.EngineVersion, sweeps.EngineVersion, "coordinator");
        }

        SweepRequest asked =
            SpecReader.Read(request.Spec) with { Format = first ? RequestFormat.Format1 : RequestFormat.Current };
        Plan plan = sweeps.Plan(asked);
        return new()
        {
            Sweep = await sweeps.SubmitAsync(plan, request.Key, CallCancellation(context)),
            Columns = { plan.Columns.Select(WireResults.ToWire) },
            Notes = { sweeps.Notes(plan), first ? Format1Client.Notes(asked, sweeps.EngineVersion) : [] },
        };
    }

    public override async Task<Wire.GetSweepResponse> GetSweep(Wire.GetSweepRequest request, ServerCallContext context) =>
        new() { Sweep = await sweeps.GetAsync(request.Id, CallCancellation(context)) };

    public override async Task<Wire.ListSweepsResponse> ListSweeps(Wire.ListSweepsRequest request, ServerCallContext context)
    {
        long before = request.PageToken.Length == 0 ? long.MaxValue
            : long.TryParse(request.PageToken, CultureInfo.InvariantCulture, out long place) ? place
            : throw new InputException("page_token must be empty, or the next_page_token of the page before.");
        (IReadOnlyList<Wire.Sweep> page, long? more) =
            await sweeps.ListAsync(
                request.PageSize is > 0 and < PageSize ? request.PageSize : PageSize, before, CallCancellation(context));
        return new() { Sweeps = { page }, NextPageToken = more?.ToString(CultureInfo.InvariantCulture) ?? "" };
    }

    public override async Task WatchSweep(
        Wire.WatchSweepRequest request, IServerStreamWriter<Wire.WatchSweepResponse> responseStream, ServerCallContext context)
    {
        await foreach (Wire.Sweep sweep in sweeps.WatchAsync(request.Id, CallCancellation(context)))
        {
            await responseStream.WriteAsync(new() { Sweep = sweep }, CallCancellation(context));
        }
    }

    public override async Task<Wire.CancelSweepResponse> CancelSweep(
        Wire.CancelSweepRequest request, ServerCallContext context) =>
        new() { Sweep = await sweeps.CancelAsync(request.Id, CallCancellation(context)) };

    public override async Task<Wire.DeleteSweepResponse> DeleteSweep(Wire.DeleteSweepRequest request, ServerCallContext context)
    {
        await sweeps.DeleteAsync(request.Id, CallCancellation(context));
        return new();
    }

    public override async Task StreamResults(
        Wire.StreamResultsRequest request, IServerStreamWriter<Wire.StreamResultsResponse> responseStream,
        ServerCallContext context)
    {
        CancellationToken stopped = CallCancellation(context);
        using SweepReader reader = await sweeps.OpenAsync(request.Id, stopped);
        List<(int Index, ResultColumn Heading)> columns = Choose(reader.Header, request.Columns);
        long left = request.MaxRows switch
        {
            < 0 => throw new InputException("max_rows must not be negative. Give 0 for all the rows."),
            0 => long.MaxValue,
            var most => most,
        };
        await responseStream.WriteAsync(
            new()
            {
                Columns = { columns.Select(column => WireResults.ToWire(column.Heading)) },
                Sweep = reader.ProgressIfDue(),
                EngineVersion = reader.Header.EngineVersion,
                Notes = { reader.Header.Notes },
                Model = reader.Header.ModelName,
            },
            stopped);
        await foreach (RowBlock? rows in reader.ReadRowsOrPausesAsync(request.FirstRow, stopped))
        {
            foreach (var reply in
                rows is null ? [] : Replies.Rows(rows, (int)Math.Min(rows.Count, left), columns, request.PlainRows))
            {
                await responseStream.WriteAsync(reply, stopped);
            }

            if ((left -= rows?.Count ?? 0) <= 0)
            {
                break;
            }

            if (reader.ProgressIfDue() is { } sweep)
            {
                await responseStream.WriteAsync(new() { Sweep = sweep }, stopped);
            }
        }
    }

    public override Task FetchTable(
        Wire.FetchTableRequest request, IServerStreamWriter<Wire.FetchTableResponse> responseStream, ServerCallContext context) =>
        tables.SendAsync(request, responseStream, CallCancellation(context));

    public override async Task StreamJobs(
        Wire.StreamJobsRequest request, IServerStreamWriter<Wire.StreamJobsResponse> responseStream, ServerCallContext context)
    {
        CancellationToken stopped = CallCancellation(context);
        using SweepReader reader = await sweeps.OpenAsync(request.Id, stopped);
        bool first = request.EngineVersion == Engine.FirstVersion;
        if (!first)
        {
            RequireEngine(request.EngineVersion, sweeps.EngineVersion, "coordinator");
            RequireEngine(request.EngineVersion, reader.Header.EngineVersion, "sweep");
        }
        else if (request.FirstJob > 0 && reader.WasRestarted)
        {
            // It would not notice that its earlier blocks came from another engine.
            throw new RpcException(new(
                StatusCode.FailedPrecondition,
                $"Sweep {request.Id} started again with engine {reader.Header.EngineVersion}. Read it again from the start."));
        }

        PlannedWork planned = await reader.PlanAsync(stopped);
        string key = first ? Format1Client.Key(planned.Request) : planned.Key;
        if (request.FirstJob < 0 || request.FirstJob > planned.JobCount)
        {
            throw new InputException($"There is no job {request.FirstJob}: the sweep has {planned.JobCount}, counted from 0.");
        }

        await foreach (var (jobs, stored) in reader.ReadJobsAsync(planned, request.FirstJob, stopped))
        {
            if (reader.ProgressIfDue() is var sweep && (sweep is not null || jobs.Count > 0))
            {
                ReadOnlyMemory<byte> blocks = key == planned.Key ? stored : Format1Client.Reseal(planned, jobs, stored.Span, key);
                await responseStream.WriteAsync(
                    new() { JobCount = (int)jobs.Count, Blocks = UnsafeByteOperations.UnsafeWrap(blocks), Sweep = sweep },
                    stopped);
            }
        }
    }

    public override async Task<Wire.GetStoredRequestResponse> GetStoredRequest(
        Wire.GetStoredRequestRequest request, ServerCallContext context)
    {
        // Opening refuses a sweep that was cancelled or has failed.
        using SweepReader reader = await sweeps.OpenAsync(request.Id, CallCancellation(context));
        byte[] stored = await sweeps.StoredRequestAsync(request.Id, CallCancellation(context));
        byte[] given = request.EngineVersion == Engine.FirstVersion ? Format1Client.Request(stored) : stored;
        return new() { Request = UnsafeByteOperations.UnsafeWrap(given) };
    }

    public override Task<Wire.ListWorkersResponse> ListWorkers(Wire.ListWorkersRequest request, ServerCallContext context) =>
        Task.FromResult(new Wire.ListWorkersResponse { Workers = { statuses.Workers() }, EngineVersion = sweeps.EngineVersion });

    private static void RequireEngine(string version, string needed, string holder)
    {
        if (version != needed)
        {
            throw new RpcException(new(
                StatusCode.FailedPrecondition,
                $"The client has engine {DisplayText.OneLine(version, 40)}, and the {holder} has engine {needed}."));
        }
    }

    private static List<(int Index, ResultColumn Heading)> Choose(IResultHeader result, RepeatedField<string> wanted)
    {
        string[] names = [.. result.Columns.Select(column => column.Name)];
        return wanted.Count == 0 ? [.. result.Columns.Index()]
            : wanted.Count > names.Length
                ? throw new InputException($"The result has only {names.Length} columns. Name each once.")
            : [.. wanted.Select(Place).Select(at => (at, result.Columns[at]))];

        int Place(string typed) => Names.Match(typed, names) is { } name ? Array.IndexOf(names, name)
            : throw new InputException($"The result has no column '{typed}'. {Names.Offer(typed, names)}");
    }
}
