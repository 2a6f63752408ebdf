using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// The functions of half a uniform piece. With h² = w = N l² / (4 EI) they are S = sin h / h, J = (sin h - h cos h) / h³
/// and C = cos h. They are entire in w, so one polynomial covers compression, no load and tension.
/// </summary>
internal struct Stumpff<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The range of the polynomials. Its top is below π², where a clamped piece would buckle by itself.</summary>
    public const double Least = -4, Greatest = 9;

    private const double CoshTwo = 3.7621956910836314;

    public T S, J, C;

    /// <summary>The square of the factor by which the three were scaled: 1, except in strong tension.</summary>
    public T One;

    /// <summary>Chebyshev fits of (S - 1) / w and (J - 1/3) / w, within 1e-17 and 7e-17 over the range.</summary>
    [MethodImpl(Jit.Inline)]
    public static Stumpff<T> Near(T w)
    {
        T square = w * w;
        T even = T.Fma(square, -8.214133062681637e-18, -7.647166103830502e-13);
        even = T.Fma(square, T.Fma(square, even, -2.5052108382850696e-08), -0.00019841269841270822);
        T odd = T.Fma(square, 1.863427248249609e-20, 2.8114664656679776e-15);
        odd = T.Fma(square, T.Fma(square, odd, 1.6059043870677974e-10), 2.755731922393905e-06);
        T s = T.Fma(square, T.Fma(w, even, T.Fma(square, odd, 0.008333333333333345)), T.Fma(w, -1.0 / 6, 1));

        even = T.Fma(square, -3.728814389695506e-19, -4.4983609731122795e-14);
        even = T.Fma(square, T.Fma(square, even, -1.927085262011356e-09), -2.2045855379162287e-05);
        odd = T.Fma(square, T.Fma(square, 1.4786580221600452e-16, 1.0706032939236017e-11), 2.5052108381886297e-07);
        T j = T.Fma(square, T.Fma(w, even, T.Fma(square, odd, 0.0011904761904762814)), T.Fma(w, -0.03333333333333336, 1.0 / 3));
        return new() { S = s, J = j, C = T.Fma(-w, j, s), One = 1 };
    }

    /// <summary>The same fits over 0 to 9.9, which reaches the load at which a clamped piece buckles.</summary>
    [MethodImpl(Jit.Inline)]
    public static Stumpff<T> Compressed(T w)
    {
        T square = w * w;
        T even = T.Fma(square, -8.182809694037471e-18, -7.6471331033805e-13);
        even = T.Fma(square, T.Fma(square, even, -2.5052108350230974e-08), -0.00019841269841265702);
        T odd = T.Fma(square, 1.7746303852779884e-20, 2.811020110399229e-15);
        odd = T.Fma(square, T.Fma(square, odd, 1.6059042506478292e-10), 2.755731922345028e-06);
        T s = T.Fma(square, T.Fma(w, even, T.Fma(square, odd, 0.008333333333333321)), T.Fma(w, -0.16666666666666666, 1));

        even = T.Fma(square, -3.5528448059969447e-19, -4.497674980626497e-14);
        even = T.Fma(square, T.Fma(square, even, -1.92708513008429e-09), -2.204585537894747e-05);
        odd = T.Fma(square, T.Fma(square, 1.4731040377480657e-16, 1.0705991086804276e-11), 2.5052108360396684e-07);
        T j = T.Fma(square, T.Fma(w, even, T.Fma(square, odd, 0.001190476190476101)), T.Fma(w, -0.033333333333333326, 1.0 / 3));
        return new() { S = s, J = j, C = T.Fma(-w, j, s), One = 1 };
    }

    /// <summary>
    /// For any w up to <see cref="Greatest"/>. Strong tension is scaled by cosh 2 / cosh h, so nothing overflows.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static Stumpff<T> AnyTension(T w)
    {
        Stumpff<T> near = Near(w);
        T strong = w < Least;
        if (!T.Any(strong))
        {
            return near;
        }

        T h = T.Sqrt(T.Abs(w)), decay = Elementary.Exp(h * -2), share = CoshTwo / (decay + 1);
        T s = (1 - decay) * share / h;
        return new()
        {
            S = T.Select(strong, s, near.S),
            J = T.Select(strong, (s - CoshTwo) / w, near.J),
            C = T.Select(strong, CoshTwo, near.C),
            One = T.Select(strong, decay * 4 * share * share, 1),
        };
    }
}
