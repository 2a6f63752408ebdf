using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>
/// Why a point is not <see cref="PointStatus.Ok"/>. From <see cref="Faults.FirstFatal"/> on, it has no outputs.
/// </summary>
internal enum Fault : byte
{
    None = 0,
    NoCompression = 1,
    HeldLoadsBuckle = 2,
    PastBuckling = 3,
    CouplingUnstable = 4,
    Mechanism = 10,
    BadLength = 20,
    BadRigidity = 21,
    BadFoundation = 22,
    BadSpring = 23,
    BadLoad = 24,
    OutsideMember = 25,
    SettlementsDiffer = 26,
    UnequalCoupling = 27,
    BadMode = 28,
    BadCount = 29,
    UndefinedOutput = 30,
    MethodRefused = 31,
    OutOfRange = 32,
    RootNotFound = 40,
    RoughProfile = 41,
    TooManySteps = 42,
    Diverged = 43,
    ConditionNotMet = 50,
    AnchorOutside = 51,
}

internal static class Faults
{
    public const double FirstFatal = (double)Fault.Mechanism;

    public static PointStatus Status(this Fault fault) => fault switch
    {
        Fault.None => PointStatus.Ok,
        Fault.NoCompression => PointStatus.NoBuckling,
        < Fault.Mechanism => PointStatus.Unstable,
        Fault.Mechanism => PointStatus.Mechanism,
        < Fault.RootNotFound or Fault.AnchorOutside => PointStatus.Invalid,
        < Fault.ConditionNotMet => PointStatus.NotConverged,
        _ => PointStatus.NotMet,
    };

    public static string Explain(this Fault fault) => fault switch
    {
        Fault.None => "solved",
        Fault.NoCompression => "the scaled loads compress no part of the member",
        Fault.HeldLoadsBuckle => "the held loads alone buckle the member",
        Fault.PastBuckling => "the axial loads as given reach or exceed the buckling load",
        Fault.CouplingUnstable => "a coupled spring makes the member unstable with no load on it",
        Fault.Mechanism => "the supports and hinges let the member move without bending",
        Fault.BadLength => "a segment's length is negative or not finite, or all lengths are zero",
        Fault.BadRigidity => "EI is not positive and finite everywhere",
        Fault.BadFoundation => "a foundation stiffness is negative or not finite",
        Fault.BadSpring => "a spring stiffness is negative or undefined",
        Fault.BadLoad => "a load, settlement or bow is not finite",
        Fault.OutsideMember => "a position lies outside the member",
        Fault.SettlementsDiffer => "two settlements at one place differ",
        Fault.UnequalCoupling => "a spring's two coupling terms differ, and the member is in compression",
        Fault.BadMode => "a mode number is not a whole number from 1 to 1000",
        Fault.BadCount => "a count is not a whole number from 0, or takes the member past the limits on parts or work",
        Fault.UndefinedOutput => "an output is undefined, such as the root of a negative number",
        Fault.MethodRefused => "the hand method cannot take this member; 'solve' gives the reason",
        Fault.OutOfRange => "a default that follows other parameters is outside its range",
        Fault.RootNotFound => "the search for the buckling load did not close, as stiffnesses or loads are too extreme",
        Fault.RoughProfile => "EI or the foundation varies too roughly to resolve; split the segment where it jumps",
        Fault.Diverged => "the cycles of the hand method diverge, though the member is stable; 'solve' shows them",
        Fault.ConditionNotMet => "none of the values tried in the range of --find meets the condition",
        Fault.AnchorOutside => "the anchor lies outside the member",
        _ => "tension or soil is so strong that the member needs too many steps",
    };

    /// <summary>Records a fault where the mask is set. The first fatal fault stands, and otherwise the graver one.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Raise<T>(ref T faults, T mask, Fault fault)
        where T : unmanaged, ILanes<T>
    {
        if (T.Any(mask))
        {
            faults = T.Select(mask & (faults < FirstFatal), T.Max(faults, (double)fault), faults);
        }
    }

    /// <summary>Records a fault where a value is outside a closed range, or NaN.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Require<T>(BatchArray values, double least, double greatest, Fault fault, BatchArray faults, int vectors)
        where T : unmanaged, ILanes<T>
    {
        Span<T> value = values.As<T>(), recorded = faults.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            Raise(ref recorded[v], ~((value[v] >= least) & (value[v] <= greatest)), fault);
        }
    }

    public static void RequireFinite<T>(BatchArray loads, BatchArray faults, int vectors)
        where T : unmanaged, ILanes<T> => Require<T>(loads, double.MinValue, double.MaxValue, Fault.BadLoad, faults, vectors);

    public static void Raise(ref double recorded, Fault fault)
    {
        if (recorded < FirstFatal)
        {
            recorded = Math.Max(recorded, (double)fault);
        }
    }
}
