using System.Text.Json;
using System.Text.Json.Serialization;

namespace ClusterSolver.Coordinator.Ledgers;

/// <summary>One line of a ledger's journal, written once. These names are stored and never change.</summary>
/// <param name="Topic">The id of a submission, or the key of a work.</param>
[JsonDerivedType(typeof(Submitted), "submitted")]
[JsonDerivedType(typeof(Ended), "ended")]
[JsonDerivedType(typeof(Deleted), "deleted")]
[JsonDerivedType(typeof(Claimed), "claimed")]
[JsonDerivedType(typeof(Stored), "stored")]
[JsonDerivedType(typeof(Damaged), "damaged")]
internal abstract partial record Fact(string Topic)
{
    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, Json.Default.Fact);

    /// <summary>The fact, or null if its bytes are damaged.</summary>
    public static Fact? FromJson(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, Json.Default.Fact);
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
    byte[] Digest, string Shelf, Parcel[] Parts) : Fact(Topic);

internal enum Outcome
{
    Finished,
    Cancelled,
    Failed,
}

internal sealed record Ended(string Topic, DateTimeOffset At, Outcome Outcome, long PointsDone, string Message) : Fact(Topic);

/// <summary>All earlier facts on the topic are void. Shelf, if any, is still to be cleared.</summary>
internal sealed record Deleted(string Topic, DateTimeOffset At, string? Shelf) : Fact(Topic);

/// <summary>A coordinator takes the next so many jobs off the queue. The journal's order settles which those are.</summary>
internal sealed record Claimed(string Topic, long Count, string Coordinator) : Fact(Topic);

/// <summary>The blocks of consecutive jobs lie end to end in a parcel on the work's shelf.</summary>
internal sealed record Stored(string Topic, long First, int Count, Parcel Parcel, string Coordinator, string Worker)
    : Fact(Topic);

/// <summary>A parcel is missing or fails a checksum, so its jobs are to be run again.</summary>
internal sealed record Damaged(string Topic, Parcel Parcel) : Fact(Topic);
