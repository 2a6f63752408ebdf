using System.Globalization;
using UnitsNet;
using UnitsNet.Units;

namespace ClusterSolver.Models.Units;

/// <summary>
/// The words that structural engineers write for units. Only a model with units comes here, so only it loads UnitsNet.
/// </summary>
internal static class Symbols
{
    private static readonly Dictionary<string, Unit> Known = Table();

    /// <summary>
    /// The unit that a word means. Letter case is ignored, except where it tells milli from mega or nano from newton.
    /// </summary>
    public static Unit? Find(string word) =>
        Known.GetValueOrDefault(word) ?? (word is [_] or "nm" or "Mm" or ['m', 'n' or 'N' or 'p' or 'P', ..] ? null
            : Known.FirstOrDefault(known => known.Key.Equals(word, StringComparison.OrdinalIgnoreCase)).Value);

    public static bool IsExact(string word) => Known.ContainsKey(word);

    /// <summary>What to write in place of a word that is not a unit.</summary>
    public static string Advice(string word) => word.ToUpperInvariant() switch
    {
        "K" => "Write kip, kN, or the number in full.",
        "T" or "TON" or "TONS" or "TONNE" or "TONNES" => "Tons differ: write tf for the metric ton-force, or use kN or kip.",
        "KG" => "That is a mass: write kgf for its weight, or use N.",
        _ => Names.Nearest(word, Known.Keys) is { } nearest ? $"Did you mean '{nearest}'?"
            : "Units are made from N, kN, MN, lb, kip, mm, cm, m, in, ft, Pa, MPa, GPa, psi and ksi.",
    };

    private static Dictionary<string, Unit> Table()
    {
        Dictionary<string, Unit> known = [];
        Add("m metre metres meter meters", Of(LengthUnit.Meter));
        Add("dm", Of(LengthUnit.Decimeter));
        Add("cm centimetre centimetres centimeter centimeters", Of(LengthUnit.Centimeter));
        Add("mm millimetre millimetres millimeter millimeters", Of(LengthUnit.Millimeter));
        Add("km", Of(LengthUnit.Kilometer));
        Add("in inch inches", Of(LengthUnit.Inch));
        Add("ft foot feet", Of(LengthUnit.Foot));
        Add("yd", Of(LengthUnit.Yard));
        Add("N newton newtons", Of(ForceUnit.Newton));
        Add("daN", Of(ForceUnit.Decanewton));
        Add("kN kilonewton kilonewtons", Of(ForceUnit.Kilonewton));
        Add("MN", Of(ForceUnit.Meganewton));
        Add("kgf", Of(ForceUnit.KilogramForce));
        Add("tf", Of(ForceUnit.TonneForce));
        Add("lb lbs lbf pound pounds", Of(ForceUnit.PoundForce));
        Add("kip kips kipf klbf", Of(ForceUnit.KilopoundForce));
        Add("rad radian radians", Unit.One);
        Add("deg degree degrees °", new(Fraction.AsWritten(Math.PI) / 180, Measure.Pure));

        // Made from force and length, so that 29000 ksi is exactly 29000 in kips and inches.
        foreach ((string words, string force, string length, int power) in ((string, string, string, int)[])
        [
            ("Pa", "N", "m", -2), ("kPa", "kN", "m", -2), ("MPa", "N", "mm", -2), ("GPa", "kN", "mm", -2),
            ("psi", "lb", "in", -2), ("ksi", "kip", "in", -2), ("psf", "lb", "ft", -2), ("ksf", "kip", "ft", -2),
            ("plf", "lb", "ft", -1), ("pli", "lb", "in", -1), ("klf", "kip", "ft", -1), ("kli", "kip", "in", -1),
            ("pci", "lb", "in", -3), ("pcf", "lb", "ft", -3), ("kcf", "kip", "ft", -3),
            ("Nm", "N", "m", 1), ("Nmm", "N", "mm", 1), ("kNm", "kN", "m", 1), ("kNcm", "kN", "cm", 1), ("kNmm", "kN", "mm", 1),
            ("MNm", "MN", "m", 1),
        ])
        {
            Add(words, known[force].Times(known[length], power));
        }

        return known;

        void Add(string words, Unit unit) => Array.ForEach(words.Split(' '), word => known[word] = unit);
    }

    private static Unit Of(LengthUnit unit) => new(Defined(Length.From(1, unit).Meters), Measure.Distance);

    private static Unit Of(ForceUnit unit) => new(Defined(Force.From(1, unit).Newtons), Measure.Load);

    /// <summary>
    /// Each of these units is defined by a decimal of at most 14 digits, which UnitsNet gives with some rounding.
    /// </summary>
    private static Fraction Defined(double size) =>
        Fraction.AsWritten(double.Parse(size.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
}
