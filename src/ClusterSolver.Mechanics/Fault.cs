using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics;

/// <summary>Why a point is not <see cref="PointStatus.Ok"/>. The numbers are stored in result blocks and never change.</summary>
public enum Fault : byte
{
    /// <summary>The point is solved.</summary>
    None = 0,
    /// <summary>The scaled loads compress no part of the member.</summary>
    NoCompression = 1,
    /// <summary>The held loads alone buckle the member.</summary>
    HeldLoadsBuckle = 2,
    /// <summary>The axial loads as given reach or exceed the buckling load.</summary>
    PastBuckling = 3,
    /// <summary>A coupled spring makes the member unstable with no load on it.</summary>
    CouplingUnstable = 4,
    /// <summary>The supports and hinges let the member move without bending.</summary>
    Mechanism = 10,
    /// <summary>A segment's length is negative or not finite, or all lengths are zero.</summary>
    BadLength = 20,
    /// <summary>EI is not positive and finite everywhere.</summary>
    BadRigidity = 21,
    /// <summary>A foundation stiffness is negative or not finite.</summary>
    BadFoundation = 22,
    /// <summary>A spring stiffness is negative or undefined.</summary>
    BadSpring = 23,
    /// <summary>A load, settlement or bow is not finite.</summary>
    BadLoad = 24,
    /// <summary>A position lies outside the member.</summary>
    OutsideMember = 25,
    /// <summary>Two settlements at one place differ.</summary>
    SettlementsDiffer = 26,
    /// <summary>A spring's two coupling terms differ, and the member is in compression.</summary>
    UnequalCoupling = 27,
    /// <summary>A mode number is not a whole number from 1 to 1000.</summary>
    BadMode = 28,
    /// <summary>A count is not a whole number from 0, or takes the member past the limits on parts or work.</summary>
    BadCount = 29,
    /// <summary>An output is undefined, such as the root of a negative number.</summary>
    UndefinedOutput = 30,
    /// <summary>The hand method cannot take this member.</summary>
    MethodRefused = 31,
    /// <summary>A default that follows other parameters is outside its range.</summary>
    OutOfRange = 32,
    /// <summary>The search for the buckling load did not close, as stiffnesses or loads are too extreme.</summary>
    RootNotFound = 40,
    /// <summary>EI or the foundation varies too roughly to resolve.</summary>
    RoughProfile = 41,
    /// <summary>Tension or soil is so strong that the member needs too many steps.</summary>
    TooManySteps = 42,
    /// <summary>The cycles of the hand method diverge, though the member is stable.</summary>
    Diverged = 43,
    /// <summary>A search found no value that meets its condition.</summary>
    ConditionNotMet = 50,
    /// <summary>The anchor lies outside the member.</summary>
    AnchorOutside = 51,
}

/// <summary>What each <see cref="Fault"/> means.</summary>
public static class Faults
{
    /// <summary>A point whose fault has this number or a higher one has no outputs.</summary>
    public const double FirstFatal = (double)Fault.Mechanism;

    /// <summary>The status of a point that has this fault.</summary>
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

    /// <summary>The cause, as a clause with no capital or full stop.</summary>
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

    /// <summary>Records a fault where the mask is set. The first fatal fault is kept, or else the higher number.</summary>
    [MethodImpl(Jit.Inline)]
    internal static void Raise<T>(ref T faults, T mask, Fault fault)
        where T : unmanaged, ILanes<T>
    {
        if (T.Any(mask))
        {
            faults = T.Select(mask & (faults < FirstFatal), T.Max(faults, (double)fault), faults);
        }
    }

    /// <summary>Records a fault where a value is outside a closed range, or NaN.</summary>
    [MethodImpl(Jit.Kernel)]
    internal static void Require<T>(BatchArray values, double least, double greatest, Fault fault, BatchArray faults, int vectors)
        where T : unmanaged, ILanes<T>
    {
        Span<T> value = values.As<T>(), recorded = faults.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            Raise(ref recorded[v], ~((value[v] >= least) & (value[v] <= greatest)), fault);
        }
    }

    internal static void RequireFinite<T>(BatchArray loads, BatchArray faults, int vectors)
        where T : unmanaged, ILanes<T> => Require<T>(loads, double.MinValue, double.MaxValue, Fault.BadLoad, faults, vectors);

    internal static void Raise(ref double recorded, Fault fault)
    {
        if (recorded < FirstFatal)
        {
            recorded = Math.Max(recorded, (double)fault);
        }
    }
}
