using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterSolver.Sweeps;

namespace ClusterSolver.Coordinator.Ledgers;

/// <summary>One line of a ledger's journal, written once. These names are stored and never change.</summary>
/// <param name="Topic">The id of a submission, or the key of a work.</param>
[JsonDerivedType(typeof(Submitted), "submitted")]
[JsonDerivedType(typeof(Ended), "ended")]
[JsonDerivedType(typeof(Deleted), "deleted")]
[JsonDerivedType(typeof(Claimed), "claimed")]
[JsonDerivedType(typeof(Stored), "stored")]
[JsonDerivedType(typeof(Damaged), "damaged")]
[JsonDerivedType(typeof(Archived), "archived")]
[JsonDerivedType(typeof(Restarted), "restarted")]
internal abstract partial record Fact(string Topic)
{
    /// <summary>
    /// During a rolling upgrade, coordinators of version 0.1.0 follow the same journal, and would compute or delete another
    /// engine's work. They skip a fact that is inside an array, so only endings and deletions are written bare.
    /// </summary>
    public byte[] ToJson()
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(this, Json.Default.Fact);
        return this is Ended or Deleted ? json : [(byte)'[', .. json, (byte)']'];
    }

    /// <summary>The fact, or null if its bytes are damaged.</summary>
    public static Fact? FromJson(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize(json is [(byte)'[', .. var inner, (byte)']'] ? inner : json, Json.Default.Fact);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            return null;
        }
    }

    [JsonSourceGenerationOptions(
        UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Fact))]
    private sealed partial class Json : JsonSerializerContext;
}

/// <summary>A sweep was accepted. Its request lies in parts on a shelf of its own, and Digest is their SHA-256.</summary>
internal sealed record Submitted(
    string Topic, DateTimeOffset At, string Model, string Description, long Points, long Rows,
    byte[] Digest, string Shelf, Parcel[] Parts, string Engine = Engine.FirstVersion) : Fact(Topic);

internal enum Outcome
{
    Finished,
    Cancelled,
    Failed,
}

/// <summary>A sweep ended. Unless it was cancelled, this counts only while the sweep is with that engine.</summary>
internal sealed record Ended(
    string Topic, DateTimeOffset At, Outcome Outcome, long PointsDone, string Message, string Engine = Engine.FirstVersion)
    : Fact(Topic);

/// <summary>A sweep that has not ended starts again with another engine.</summary>
internal sealed record Restarted(string Topic, string Engine) : Fact(Topic);

/// <summary>All earlier facts on the topic are void. Shelf, if any, is still to be cleared.</summary>
internal sealed record Deleted(string Topic, DateTimeOffset At, string? Shelf) : Fact(Topic);

/// <summary>A coordinator takes the next so many jobs off the queue. The journal's order settles which those are.</summary>
internal sealed record Claimed(string Topic, long Count, string Coordinator) : Fact(Topic);

/// <summary>The blocks of consecutive jobs lie end to end in a parcel on the work's shelf.</summary>
internal sealed record Stored(string Topic, long First, int Count, Parcel Parcel, string Coordinator, string Worker)
    : Fact(Topic);

/// <summary>A parcel is missing or fails a checksum, so its jobs are to be run again.</summary>
internal sealed record Damaged(string Topic, Parcel Parcel) : Fact(Topic);

/// <summary>A work of so many jobs is complete, and its archive of so many bytes lies on its shelf. Index is a Blob.</summary>
internal sealed record Archived(string Topic, long Jobs, long Bytes, byte[] Index) : Fact(Topic);
