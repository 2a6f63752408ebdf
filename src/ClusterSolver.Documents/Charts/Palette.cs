using ClusterSolver.Numerics;

namespace ClusterSolver.Documents.Charts;

/// <summary>Colours of medium lightness, which show on white and on a dark page.</summary>
public static class Palette
{
    private static readonly int[] Distinct = [0x2b7bd0, 0xdd6b1c, 0x1f9e72, 0xc4509b, 0x8b6fd6, 0xb08f12, 0x2ba6bd, 0xd94848];
    private static readonly int[] Ordered = [0x8a4fc9, 0x2b6fd6, 0x1aa5b8, 0x2fa350, 0xb5a40f, 0xe57a17, 0xd12f3f];
    private static readonly int[] Fills = [0xfbf3c4, 0xc9e6ad, 0x7fcbb8, 0x4fa6cc, 0x5578c2];

    /// <summary>The colour of one of so many curves. A large family runs through the spectrum in order.</summary>
    public static string Curve(int place, int count) =>
        count <= Distinct.Length ? $"#{Distinct[place]:x6}" : Blend(Ordered, place / (count - 1.0));

    /// <summary>A fill from light to dark, as the share goes from 0 to 1.</summary>
    public static string Band(double share) => Blend(Fills, share);

    private static string Blend(int[] colours, double share)
    {
        double place = share * (colours.Length - 1);
        int first = Math.Min((int)place, colours.Length - 2);
        return $"#{Channel(16):x2}{Channel(8):x2}{Channel(0):x2}";

        int Channel(int shift) =>
            (int)Math.Round(Portable.Lerp((colours[first] >> shift) & 255, (colours[first + 1] >> shift) & 255, place - first));
    }
}
