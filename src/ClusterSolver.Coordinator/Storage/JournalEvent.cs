using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.Storage;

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
internal abstract partial record JournalEvent(string Topic)
{
    /// <summary>
    /// During a rolling upgrade, coordinators of version 0.1.0 follow the same journal, and would compute or delete another
    /// engine's work. They skip an event that is inside an array, so only endings and deletions are written bare.
    /// </summary>
    public byte[] ToJson()
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(this, Json.Default.JournalEvent);
        return this is Ended or Deleted ? json : [(byte)'[', .. json, (byte)']'];
    }

    /// <summary>The event, or null if its bytes are damaged.</summary>
    public static JournalEvent? FromJson(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize(
                json is [(byte)'[', .. var inner, (byte)']'] ? inner : json, Json.Default.JournalEvent);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            return null;
        }
    }

    [JsonSourceGenerationOptions(
        UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(JournalEvent))]
    private sealed partial class Json : JsonSerializerContext;
}

/// <summary>A sweep was accepted. Its request lies in parts in a blob log of its own, and Digest is their SHA-256.</summary>
internal sealed record Submitted(
    string Topic, DateTimeOffset At, string Model, string Description, long Points, long Rows,
    byte[] Digest, [property: JsonPropertyName("Shelf")] string BlobLog, BlobRef[] Parts, string Engine = Engine.FirstVersion)
        : JournalEvent(Topic);

internal enum Outcome
{
    Finished,
    Cancelled,
    Failed,
}

/// <summary>A sweep ended. Unless it was cancelled, this counts only while the sweep is with that engine.</summary>
internal sealed record Ended(
    string Topic, DateTimeOffset At, Outcome Outcome, long PointsDone, string Message, string Engine = Engine.FirstVersion)
    : JournalEvent(Topic);

/// <summary>A sweep that has not ended starts again with another engine.</summary>
internal sealed record Restarted(string Topic, string Engine) : JournalEvent(Topic);

/// <summary>All earlier events on the topic are void. BlobLog, if any, is still to be cleared.</summary>
internal sealed record Deleted(string Topic, DateTimeOffset At, [property: JsonPropertyName("Shelf")] string? BlobLog)
    : JournalEvent(Topic);

/// <summary>A coordinator takes the next so many jobs off the queue. The journal's order settles which those are.</summary>
internal sealed record Claimed(string Topic, long Count, string Coordinator) : JournalEvent(Topic);

/// <summary>The blocks of consecutive jobs lie end to end in a blob in the work's blob log.</summary>
internal sealed record Stored(
    string Topic, long First, int Count, [property: JsonPropertyName("Parcel")] BlobRef Blob, string Coordinator, string Worker)
    : JournalEvent(Topic);

/// <summary>A blob is missing or fails a checksum, so its jobs are to be run again.</summary>
internal sealed record Damaged(string Topic, [property: JsonPropertyName("Parcel")] BlobRef Blob) : JournalEvent(Topic);

/// <summary>
/// A work of so many jobs is complete, and its archive of so many bytes lies in its blob log. Index is a CompressedMessage.
/// </summary>
internal sealed record Archived(string Topic, long Jobs, long Bytes, byte[] Index) : JournalEvent(Topic);
