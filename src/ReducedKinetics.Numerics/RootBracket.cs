namespace ReducedKinetics.Numerics;

/// <summary>Newton's method for a rising function, with bisection when a step leaves the bracket or fails to shrink.</summary>
internal struct RootBracket(double low, double high)
{
    private double lastStep = double.PositiveInfinity;

    public double Low { get; private set; } = low;

    public double High { get; private set; } = high;

    /// <summary>Whether the function has been seen below zero and above it.</summary>
    public readonly bool HasCrossed => HasBeenBelow && HasBeenAbove;

    private bool HasBeenBelow { get; set; }

    private bool HasBeenAbove { get; set; }

    /// <summary>Narrows the bracket by the value at x, and returns the point to try next.</summary>
    public double Next(double x, double value, double slope, double largestStep = double.PositiveInfinity)
    {
        if (value < 0)
        {
            (Low, HasBeenBelow) = (x, true);
        }
        else
        {
            (High, HasBeenAbove) = (x, true);
        }

        double next = x - Math.Clamp(value / slope, -largestStep, largestStep);
        if (!(next >= Low && next <= High) || (HasCrossed && Math.Abs(next - x) > 0.5 * lastStep))
        {
            next = 0.5 * (Low + High);
        }

        lastStep = Math.Abs(next - x);
        return next;
    }
}
