using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ClusterSolver.Sweeps.Requests;

/// <summary>
/// The form in which a request is stored and sent to workers: a format number, JSON, then the listed points in binary.
/// </summary>
public static partial class RequestBytes
{
    public static byte[] From(SweepRequest request)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)request.Format);
        writer.Write(JsonSerializer.Serialize(request with { Points = null }, Json.Default.SweepRequest));
        writer.Write(request.Points?.Columns.Count ?? -1);
        foreach (PointColumn column in request.Points?.Columns ?? [])
        {
            writer.Write(column.Name);
            writer.Write(column.Count);
            writer.Write(column.Numbers is not null);
            writer.Write(MemoryMarshal.AsBytes(column.Numbers.AsSpan()));
            Array.ForEach(column.Numbers is null ? column.Texts ?? [] : [], writer.Write);
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or of a later format.</exception>
    public static SweepRequest Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            var format = (RequestFormat)reader.ReadByte();
            if (!Enum.IsDefined(format))
            {
                throw new InvalidDataException(
                    $"The request has format {format:D}, and this version reads up to format {RequestFormat.Current:D}.");
            }

            SweepRequest request = JsonSerializer.Deserialize(reader.ReadString(), Json.Default.SweepRequest)
                ?? throw new JsonException();
            int columns = reader.ReadInt32();
            return request with
            {
                Format = format,
                Points = columns < 0 ? null : new([.. Enumerable.Range(0, Fits(columns)).Select(_ => Column())]),
            };
        }
        catch (Exception error) when (error is IOException or JsonException or FormatException or NotSupportedException)
        {
            throw new InvalidDataException("The request is damaged.", error);
        }

        int Fits(int count) => count >= 0 && count <= bytes.Length ? count : throw new EndOfStreamException();

        PointColumn Column()
        {
            (string name, int count) = (reader.ReadString(), Fits(reader.ReadInt32()));
            if (!reader.ReadBoolean())
            {
                return new(name, null, [.. Enumerable.Range(0, count).Select(_ => reader.ReadString())]);
            }

            double[] numbers = new double[count];
            reader.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
            return new(name, numbers, null);
        }
    }

    /// <summary>The name under which one engine's blocks of a request are kept, from the SHA-256 of its bytes.</summary>
    public static string Key(ReadOnlySpan<byte> digest, string engine) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(engine), digest), 0, 16);

    [JsonSourceGenerationOptions(
        UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(SweepRequest))]
    private sealed partial class Json : JsonSerializerContext;
}
