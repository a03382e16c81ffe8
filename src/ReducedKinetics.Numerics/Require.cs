using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ReducedKinetics.Numerics;

internal static class Require
{
    public static void Length(
        ReadOnlySpan<double> values, int length, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (values.Length != length)
        {
            Throw(values.Length, length, name);
        }
    }

    [DoesNotReturn]
    private static void Throw(int found, int length, string name) =>
        throw new ArgumentException($"Expected {length} values, not {found}.", name);
}
