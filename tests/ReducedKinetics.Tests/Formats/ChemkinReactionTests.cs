using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using static ReducedKinetics.Tests.Formats.ChemkinSample;

namespace ReducedKinetics.Tests.Formats;

public class ChemkinReactionTests
{
    [Theory]
    [InlineData("H+O2=O+OH", "1*O2 1*H", "1*O 1*OH", true)]
    [InlineData("h + o2 => o + oh", "1*O2 1*H", "1*O 1*OH", false)]
    [InlineData("H\t+ O 2 < = > O+OH", "1*O2 1*H", "1*O 1*OH", true)]
    [InlineData("H2+.5O2=>H2O", "1*H2 0.5*O2", "1*H2O", false)]
    [InlineData("OH+OH<=>H2O+O", "2*OH", "1*O 1*H2O", true)]
    [InlineData("2NO=N2+O2", "2*NO", "1*O2 1*N2", true)]
    [InlineData("C4H8-1,2=4CH2(S)", "1*C4H8-1,2", "4*CH2(S)", true)]
    [InlineData("22-C4H8=2C=C+2-C4H8", "2*2-C4H8", "1*2-C4H8 2*C=C", true)]
    [InlineData("H3O++E=>H2O+H", "1*H3O+ 1*E", "1*H 1*H2O", false)]
    [InlineData("H2O+H=E+H3O+", "1*H 1*H2O", "1*H3O+ 1*E", true)]
    [InlineData("CH2(S)=CH2+hv", "1*CH2(S)", "1*CH2", false)]
    [InlineData("H+O2= &\n O+OH", "1*O2 1*H", "1*O 1*OH", true)]
    public void EquationsSplitIntoDeclaredNames(string equation, string reactants, string products, bool isReversible)
    {
        Reaction reaction = One($"{equation} 1 0 0");
        Assert.Equal(
            (reactants, products, isReversible),
            (Describe(reaction.Reactants), Describe(reaction.Products), reaction.IsReversible));
    }

    [Theory]
    [InlineData("2.5E+13 -.5 1000.")]
    [InlineData("2.5d13\t-0.5\t1D3 ! a comment with = and /")]
    [InlineData("2.5E 13 -5.0E-01 1.0E 03")]
    [InlineData("2.5+13 -0.5 +1000")]
    [InlineData("2.5e13, −0.5, 1000")]
    public void NumbersAreReadAsFortranWritesThem(string numbers) =>
        AssertRate(2.5e10, -0.5, 1000 * Calorie, One($"H+O2=O+OH {numbers}").Rate);

    [Theory]
    [InlineData("cal/mole", 1e-3, Calorie)]
    [InlineData("KCAL/MOLE MOLES", 1e-3, 1000 * Calorie)]
    [InlineData("JOULES/MOLE", 1e-3, Calorie / 4.184)]
    [InlineData("KJOU", 1e-3, Calorie / 4.184e-3)]
    [InlineData("MOLECULES KELVINS", 6.02214076e20, 1)]
    [InlineData("EVOLTS", 1e-3, 11604.518121550)]
    public void UnitsApplyToASectionOrToOneReaction(string units, double factor, double kelvins)
    {
        AssertRate(factor, 0, kelvins, One("H+O2=O+OH 1 0 1", units).Rate);
        AssertRate(factor, 0, kelvins, One($"H+O2=O+OH 1 0 1\nUNITS /{units}/").Rate);
    }

    [Fact]
    public void ThirdBodiesRaiseTheOrderOfBothDirections()
    {
        Reaction reaction = One("2H+M=H2+M 1E18 -1 0\nH2O/ 6 / c=c/2/, C4H8-1,2 /0/ REV/4E15 0 100/");
        AssertRate(1e12, -1, 0, reaction.Rate);
        AssertRate(4e12, 0, 100 * Calorie, reaction.ReverseRate);
        Assert.Equal(
            ("6*H2O 2*C=C 0*C4H8-1,2", 1), (Describe(reaction.ThirdBody!.Efficiencies), reaction.ThirdBody.DefaultEfficiency));
    }

    [Fact]
    public void FalloffReadsItsLimitsAndBroadening()
    {
        Reaction troe = One("H+O2(+CH2(S))=HO2 (+ CH2(S)) 1E12 0.5 0\nlow/1E20 -1 0/ troe/0.5 0 1E30 900/");
        var rate = Assert.IsType<FalloffRate>(troe.Rate);
        AssertRate(1e9, 0.5, 0, rate.High);
        AssertRate(1e14, -1, 0, rate.Low);
        Assert.Equal(new TroeBroadening(0.5, 0, 1e30, 900), rate.Broadening);
        Assert.Equal(("1*CH2(S)", 0), (Describe(troe.ThirdBody!.Efficiencies), troe.ThirdBody.DefaultEfficiency));

        rate = Assert.IsType<FalloffRate>(One("H+O2(+M)=O+OH(+M) 1E12 0 0\nHIGH/5 1 0/\nSRI/1 2 3 4 5/").Rate);
        AssertRate(1e9, 0, 0, rate.Low);
        AssertRate(5, 1, 0, rate.High);
        Assert.Equal((new SriBroadening(1, 2, 3, 4, 5), true), (rate.Broadening, rate.IsChemicallyActivated));
    }

    [Fact]
    public void AReverseRateFallsOffWithTheForwardOne()
    {
        var reverse = Assert.IsType<FalloffRate>(One("H+O2(+M)=HO2(+M) 1E12 0.5 0\nLOW/1E20 -1 0/ REV/7 2 0/").ReverseRate);
        AssertRate(7, 2, 0, reverse.High);
        AssertRate(7e5, 0.5, 0, reverse.Low);
    }

    [Fact]
    public void AReverseRateOfZeroMakesAReactionIrreversible() => Assert.False(One("H+O2=O+OH 1 0 0\nREV/0 0 0/").IsReversible);

    [Fact]
    public void OrdersChangeTheUnits()
    {
        Reaction reaction = One("2H2+O2=2H2O 1 0 0\nFORD/H2 0.25/ FORD /N2 -0.25/\nRORD/H2O 3/ REV/1 0 0/");
        Assert.Equal(("0.25*H2 -0.25*N2", "3*H2O"), (Describe(reaction.ForwardOrders), Describe(reaction.ReverseOrders)));
        AssertRate(1, 0, 0, reaction.Rate);
        AssertRate(1e-6, 0, 0, reaction.ReverseRate);
    }

    [Fact]
    public void PlogKeepsNegativeTermsAndIgnoresItsFalloffPartner()
    {
        MechanismReading reading = Read("H+O2(+M)=HO2(+M) 1 0 0\nPLOG/0.1 1E13 0 0/\nPLOG/10 5E13 0 0/\nPLOG/10 -1E13 0 0/");
        var rate = Assert.IsType<PlogRate>(reading.Mechanism.Reactions[0].Rate);
        Assert.Equal([10132.5, 1013250, 1013250], rate.Rates.Select(level => level.Pressure));
        AssertRate(-1e10, 0, 0, rate.Rates[2].Rate);
        Assert.Null(reading.Mechanism.Reactions[0].ThirdBody);
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void ChebyshevCoefficientsRunOverLinesAndCarryTheUnits()
    {
        var rate =
            Assert.IsType<ChebyshevRate>(One("H+O2(+M)=HO2(+M) 1 0 0\nTCHEB/400 2000/ CHEB/2 3 10 2/\nCHEB/3 4 5 6/").Rate);
        Assert.Equal([[7.0, 2, 3], [4.0, 5, 6]], rate.Coefficients.Select(row => row.ToArray()));
        Assert.Equal((new Interval(400, 2000), new Interval(101.325, 10132500)), (rate.Temperature, rate.Pressure));
    }

    [Theory]
    [InlineData("H+O2=O+OH 1 0 0\nDUP\nO2+H=OH+O -0.5 0 0 DUPLICATE")]
    [InlineData("H+O2=>O+OH 1 0 0\nO+OH=>H+O2 1 0 0")]
    [InlineData("H+O2+M=HO2+M 1 0 0\nN2/0/\nH+O2+N2=HO2+N2 1 0 0")]
    [InlineData("H+O2(+AR)=HO2(+AR) 1 0 0\nLOW/1 0 0/\nH+O2(+N2)=HO2(+N2) 1 0 0\nLOW/1 0 0/")]
    [InlineData("H+O2=HO2 1 0 0\nH+O2+M=HO2+M 1 0 0")]
    public void ReactionsThatOnlyLookAlikePass(string reactions)
    {
        MechanismReading reading = Read(reactions);
        Assert.Equal((2, 0), (reading.Mechanism.Reactions.Length, reading.Warnings.Count));
    }

    [Theory]
    [InlineData("H+O2+M=HO2+M 1 0 0\nH+O2+N2=HO2+N2 1 0 0", "both count collisions with 'N2'")]
    [InlineData("H2+0.5O2=>H2O 1 0 0\n2H2+O2=>2H2O 1 0 0", "repeats the one at line 6")]
    [InlineData("H+O2=O+OH 1 0 0\nDUP", "no other reaction matches")]
    [InlineData("H+O2=O+OH -1 0 0", "negative rate")]
    [InlineData("H+O2=HO2 1 0 0\nPLOG/1 1 0 0/\nPLOG/1 -2 0 0/", "sum is negative")]
    [InlineData("H+O2=O+OH 1 0 0\nN2/2/", "efficiencies are ignored")]
    [InlineData("2H+M=H2+M 1 0 0\nN2/2/ N2/3/", "The last is used")]
    [InlineData("2H+M=H2+M 1 0 0\nN2/2", "closing slash")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/ TROE/1 1 1 0/", "fourth Troe parameter")]
    [InlineData("H2+0.5O2=>0.9999H2O 1 0 0", "does not balance")]
    [InlineData("H+O2=O+OH 1 0 0\nEND\nH2+O=H+OH 1 0 0", "after END")]
    [InlineData("H+O2=O+OH 1 0 0\nAdded for lean flames", "lacks its '!'")]
    public void WhatIsDoubtfulGetsAWarning(string reactions, string cause) =>
        Assert.Contains(cause, Assert.Single(Read(reactions).Warnings).Cause);

    [Theory]
    [InlineData("H+O2=O+0H 1 0 0", 6, "does not balance")]
    [InlineData("H+O2=H02 1 0 0", 6, "species 'H02', which SPECIES does not list. Did you mean 'HO2'?")]
    [InlineData("H+O2(+HE)=HO2(+HE) 1 0 0\nLOW/1 0 0/", 6, "species 'HE'")]
    [InlineData("H+O2=OH 1 0 0", 6, "O is 2 on the left and 1 on the right")]
    [InlineData("H3O+=H2O+H 1 0 0", 6, "E is -1 on the left and 0 on the right")]
    [InlineData("H+O2=O+OH 1 0 0\nOH+O=O2+H 1 0 0", 7, "repeats the one at line 6 in reverse")]
    [InlineData("H+O2=O+OH 1 0 0\nDUP\nH+O2=O+OH 1 0 0", 8, "Mark both")]
    [InlineData("H+O2=O+OH 1 0", 6, "three numbers")]
    [InlineData("H+O2=O+OH 1,5 0 0", 6, "decimals with a point")]
    [InlineData("H+O2=O+OH 1E999 0 0", 6, "not a finite number")]
    [InlineData("H+O2+M=HO2 1 0 0", 6, "same third body")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0", 6, "has no LOW")]
    [InlineData("H+O2+M=HO2+M 1 0 0\nLOW/1 0 0/", 6, "needs '(+M)'")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0/", 7, "2 numbers for LOW")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/\nTROE/0,5 1 1/", 8, "decimals with a point")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/\nTORE/0.5 1 1/", 8, "Did you mean 'TROE'?")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nLOW/-1 0 0/", 6, "opposite signs")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/ PLOG/1 1 0 0/", 6, "exclude each other")]
    [InlineData("H+O2(+M)=HO2(+M) 1 0 0\nCHEB/2 2 1 2 3/", 6, "as many coefficients")]
    [InlineData("H+O2=>O+OH 1 0 0\nREV/1 0 0/", 6, "irreversible")]
    [InlineData("H+O2=O+OH 1 0 0\nLT/1 2/", 7, "Landau-Teller")]
    [InlineData("H+O2=O+OH 1 0 0\nTDEP/E/", 7, "plasma")]
    [InlineData("O2+HV=>2O 1 0 0", 6, "Photolysis")]
    public void WhatIsWrongGetsAnErrorOnItsLine(string reactions, int line, string cause)
    {
        Diagnostic error = SingleError(() => Read(reactions));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(("chem.inp", line), (error.File, error.Line));
    }

    [Theory]
    [InlineData("KCAL/MOLECULE")]
    [InlineData("KELVINZ")]
    [InlineData("KELVINS CAL/MOLE")]
    public void DoubtfulUnitsAreRefused(string units) => Assert.Equal(5, SingleError(() => Read("H+O2=O+OH 1 0 0", units)).Line);

    [Fact]
    public void AllErrorsComeAtOnceWithTheTextAndACaret()
    {
        var failure =
            Assert.Throws<InputException>(() => Read("H+O2=OH 1 0 0\nH+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/\n  H2/2.0/ HELIUM/0.8/"));
        Assert.Equal(
            """
            chem.inp:6: reaction 'H+O2=OH' does not balance: O is 2 on the left and 1 on the right.
                H+O2=OH 1 0 0
                ^
            chem.inp:9: reaction 'H+O2(+M)=HO2(+M)' gives an efficiency for 'HELIUM', which SPECIES does not list.
                H2/2.0/ HELIUM/0.8/
                        ^
            2 errors.
            """,
            failure.Message);
    }
}
