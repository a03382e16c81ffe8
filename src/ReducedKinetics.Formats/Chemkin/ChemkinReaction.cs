using System.Collections.Immutable;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Formats;

/// <summary>Decides what kind of reaction an equation and its auxiliary data describe, and converts its rates to SI.</summary>
internal sealed class ChemkinReaction(
    Equation equation, double[] parameters, AuxiliaryData data, Location at, DiagnosticList diagnostics)
{
    private readonly double order = Equation.Order(equation.Reactants, data.ForwardOrders);
    private readonly double reverseOrder = Equation.Order(equation.Products, data.ReverseOrders);
    private readonly int partnerOrder = equation.Partner == PartnerForm.Added ? 1 : 0;

    public ReactionEntry ToEntry()
    {
        RateLaw rate = ReadRate();
        var reaction = new Reaction(equation.Text, equation.Reactants, equation.Products, rate)
        {
            IsReversible = equation.IsReversible && data["REV"] is not [0, _, _],
            ReverseRate = ReadReverseRate(rate),
            ForwardOrders = Equation.Terms(data.ForwardOrders),
            ReverseOrders = Equation.Terms(data.ReverseOrders),
            ThirdBody = ReadThirdBody(rate),
        };
        if (equation.EmitsPhoton && reaction is { IsReversible: true, ReverseRate: null })
        {
            Warn("emits a photon, so it is taken as irreversible");
            reaction = reaction with { IsReversible = false };
        }

        if (!equation.IsReversible && data.ReverseOrders.Count > 0)
        {
            throw Error("has RORD, but is written as irreversible");
        }

        var entry = new ReactionEntry(at, reaction, data.IsDuplicate, equation.Collider);
        bool hasOrders = data.ForwardOrders.Count + data.ReverseOrders.Count > 0;
        return hasOrders && reaction is { IsReversible: true, ReverseRate: null } ? WithReverseInCgs(entry) : entry;
    }

    private RateLaw ReadRate()
    {
        bool isChebyshev = data.Chebyshev.Count > 0 || (data["TCHEB"] ?? data["PCHEB"]) is not null;
        (string Name, bool IsGiven)[] kinds =
        [
            ("LOW", data["LOW"] is not null),
            ("HIGH", data["HIGH"] is not null),
            ("PLOG", data.Plog.Count > 0),
            ("CHEB", isChebyshev),
        ];
        string[] given = [.. kinds.Where(kind => kind.IsGiven).Select(kind => kind.Name)];
        if (given is not ["LOW" or "HIGH"] && (data["TROE"] ?? data["SRI"]) is not null)
        {
            Warn("has no LOW or HIGH, so its TROE or SRI parameters are ignored");
        }

        RateUnits units = data.Units;
        return (given, equation.Partner) switch
        {
            ([_, _, ..], _) => throw Error($"has {string.Join(" and ", given)}, which exclude each other"),
            ([], PartnerForm.Falloff) => throw Error("is written as pressure-dependent, but has no LOW, HIGH, PLOG or CHEB"),
            ([], _) => units.Rate(parameters, order + partnerOrder),
            (["LOW"], PartnerForm.Falloff) =>
                new FalloffRate(units.Rate(data["LOW"], order + 1), units.Rate(parameters, order), ReadBroadening()),
            (["HIGH"], PartnerForm.Falloff) =>
                new FalloffRate(units.Rate(parameters, order), units.Rate(data["HIGH"], order - 1), ReadBroadening(), true),
            (["LOW" or "HIGH"], _) => throw Error($"has {given[0]}, so its equation needs '(+M)' on both sides"),
            _ when equation.Collider is not null => throw Error($"has {given[0]}, which cannot be limited to one collider"),
            (["PLOG"], _) => new PlogRate(
                [.. data.Plog.Select(
                    line => new PressureRate(line[0] * PhysicalConstants.Atmosphere, units.Rate(line.AsSpan(1), order)))]),
            _ => ReadChebyshev(),
        };
    }

    private Broadening? ReadBroadening()
    {
        if (data["TROE"] is [_, _, _, 0])
        {
            Warn("has a fourth Troe parameter of zero. Its term is left out, as in Cantera; CHEMKIN would add 1 to Fcent");
        }

        return (data["TROE"], data["SRI"]) switch
        {
            (null, null) => null,
            ({ } t, null) => new TroeBroadening(t[0], t[1], t[2], t.Length > 3 ? t[3] : 0),
            (null, [var a, var b, var c]) => new SriBroadening(a, b, c),
            (null, { } s) => new SriBroadening(s[0], s[1], s[2], s[3], s[4]),
            _ => throw Error("has TROE and SRI, which exclude each other"),
        };
    }

    private ChebyshevRate ReadChebyshev()
    {
        if (data.Chebyshev is not [>= 1 and var rows, >= 1 and var columns, .. var values]
            || !double.IsInteger(rows) || !double.IsInteger(columns) || rows * columns != values.Count)
        {
            throw Error("needs two sizes after CHEB, and then as many coefficients as their product");
        }

        if (data["TCHEB"] is null || data["PCHEB"] is null)
        {
            Warn("lacks TCHEB or PCHEB, whose defaults are 300 to 2500 K and 0.001 to 100 atm");
        }

        values[0] += Math.Log10(data.Units.Factor(order));
        double[] t = data["TCHEB"] ?? [300, 2500], p = data["PCHEB"] ?? [0.001, 100];
        return new ChebyshevRate(
            new Interval(t[0], t[1]),
            new Interval(p[0] * PhysicalConstants.Atmosphere, p[1] * PhysicalConstants.Atmosphere),
            [.. values.Chunk((int)columns).Select(row => row.ToImmutableArray())]);
    }

    private ThirdBody? ReadThirdBody(RateLaw rate)
    {
        bool hasPartner = equation.Partner != PartnerForm.None && rate is ArrheniusRate or FalloffRate;
        if (!hasPartner && equation.Partner == PartnerForm.Added)
        {
            Warn("has rates that already depend on pressure, so its '+M' is ignored");
        }

        if (hasPartner && equation.Collider is { } k)
        {
            if (data.Efficiencies.Keys.Any(species => species != k))
            {
                Warn("names its collider, so the efficiencies of other species are ignored");
            }

            return new ThirdBody([new SpeciesTerm(k, data.Efficiencies.GetValueOrDefault(k, 1))], 0);
        }

        if (data.Efficiencies.Count > 0 && !hasPartner)
        {
            Warn("has a rate that does not depend on M, so its efficiencies are ignored");
        }

        return hasPartner ? new ThirdBody(Equation.Terms(data.Efficiencies)) : null;
    }

    private RateLaw? ReadReverseRate(RateLaw rate)
    {
        if (data["REV"] is not [not 0, _, _] given)
        {
            return null;
        }

        if (!equation.IsReversible)
        {
            throw Error("has REV, but is written as irreversible");
        }

        ArrheniusRate reverse = data.Units.Rate(given, reverseOrder + partnerOrder);
        return rate switch
        {
            ArrheniusRate => reverse,
            FalloffRate { IsChemicallyActivated: false } falloff => ReverseFalloff(falloff, reverse),
            _ => throw Error("has REV, which cannot be combined with HIGH, PLOG or CHEB"),
        };
    }

    // Both directions share the reduced pressure, so k₀′ = k∞′ k₀/k∞.
    private FalloffRate ReverseFalloff(FalloffRate falloff, ArrheniusRate reverse)
    {
        (ArrheniusRate low, ArrheniusRate high) = (falloff.Low, falloff.High);
        Warn("has REV as well as LOW. REV is taken as the high-pressure limit, which falls off as the forward rate does");
        var reverseLow = new ArrheniusRate(
            reverse.Factor * low.Factor / high.Factor,
            reverse.Exponent + low.Exponent - high.Exponent,
            reverse.ActivationTemperature + low.ActivationTemperature - high.ActivationTemperature);
        return falloff with { Low = reverseLow, High = reverse };
    }

    // CHEMKIN forms k′ = k/Kc in mol and cm. With orders that do not match the stoichiometry, that differs from k/Kc in SI by a
    // factor s. A reversible reaction with s k, plus an irreversible one with (1 − s) k, gives both directions as CHEMKIN does.
    private ReactionEntry WithReverseInCgs(ReactionEntry entry)
    {
        Warn("takes its reverse rate from equilibrium, but has FORD or RORD, so it may not come to rest at equilibrium");
        double mismatch =
            reverseOrder - order - equation.Products.Sum(term => term.Value) + equation.Reactants.Sum(term => term.Value);
        if (Math.Abs(mismatch) < 1e-12)
        {
            return entry;
        }

        double s = RateUnits.Default.Factor(mismatch + 1);
        return entry.Reaction.Rate is ArrheniusRate k && s < 1e7
            ? entry with
            {
                Reaction = entry.Reaction with { Rate = k with { Factor = s * k.Factor } },
                Remainder = entry.Reaction with
                {
                    Rate = k with { Factor = (1 - s) * k.Factor },
                    IsReversible = false,
                    ReverseOrders = [],
                },
            }
            : throw Error("has orders that leave its reverse rate undefined. Give REV, or write it with '=>'");
    }

    private void Warn(string cause) => diagnostics.Warn(at, $"{data.Subject} {cause}.");

    private InputException Error(string cause) => at.Error($"{data.Subject} {cause}.");
}
