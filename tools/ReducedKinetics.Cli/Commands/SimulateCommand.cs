using System.CommandLine;
using ReducedKinetics.Chemistry;
using ReducedKinetics.Formats;
using ReducedKinetics.Reactors;
using ReducedKinetics.Reactors.Flames;
using ReducedKinetics.Runtime;
using ReducedKinetics.Surrogate;

namespace ReducedKinetics.Cli.Commands;

/// <summary><c>rk simulate</c>: one reactor, on full kinetics or on a table.</summary>
internal sealed class SimulateCommand
{
    private static readonly Dictionary<string, ReactorKind> Reactors = new()
    {
        ["batch"] = ReactorKind.ConstantPressure,
        ["batch-volume"] = ReactorKind.ConstantVolume,
        ["isothermal"] = ReactorKind.Isothermal,
        ["isothermal-volume"] = ReactorKind.IsothermalVolume,
        ["psr"] = ReactorKind.ConstantPressure,
        ["s-curve"] = ReactorKind.ConstantPressure,
        ["pasr"] = ReactorKind.ConstantPressure,
        ["flame"] = ReactorKind.ConstantPressure,
        ["counterflow"] = ReactorKind.ConstantPressure,
        ["flamelet"] = ReactorKind.ConstantPressure,
        ["flamelet-s-curve"] = ReactorKind.ConstantPressure,
        ["unsteady-flamelet"] = ReactorKind.ConstantPressure,
    };

    private readonly Argument<string> file = new("file") { Description = "A mechanism, a table or a surrogate." };
    private readonly Option<string?> reactor = new("--reactor")
    {
        Description = "The reactor [default: batch, or a table's own kind].",
    };
    private readonly Option<bool> nonPremixed = new("--non-premixed")
    {
        Description = "Feeds the pasr its fuel and oxidizer apart.",
    };
    private readonly Option<string?> timeStep = new("--time-step")
    {
        Description = "Of a batch reactor on a table [default: 1 µs], or of a flamelet that splits mixing from reaction.",
        HelpName = "s",
    };
    private readonly Option<string?> offTable = new("--off-table")
    {
        Description = "What to do with a state outside the table [default: error].",
    };
    private readonly Option<string?> output = new("--output", "-o")
    {
        Description = "Writes the history as CSV.",
        HelpName = "file",
    };
    private readonly Option<string?> plot = new("--plot")
    {
        Description = "Draws the history, to a .svg or .html file.",
        HelpName = "file",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object." };
    private readonly SurrogateOption surrogate = new();
    private readonly Command command;
    private readonly MixtureOptions mixture;
    private readonly StirringArguments stirring;
    private readonly FlameArguments flame;
    private readonly MechanismOptions mechanism;

    private SimulateCommand(Terminal terminal)
    {
        reactor.AcceptOnlyFromAmong([.. Reactors.Keys]);
        offTable.AcceptOnlyFromAmong("error", "clamp", "full");
        command = new Command("simulate", "Runs one reactor, on full kinetics or on a table.") { file, reactor };
        mixture = new MixtureOptions(command);
        stirring = new StirringArguments(command);
        flame = new FlameArguments(command);
        new Option[] { nonPremixed, timeStep, offTable, surrogate, output, plot, json }.ToList().ForEach(command.Options.Add);
        mechanism = new MechanismOptions(command);
        command.SetAction(parsed => Run(parsed, terminal));
    }

    public static Command Create(Terminal terminal) => new SimulateCommand(terminal).command;

    private static FullChemistry FullKinetics(string name, Mechanism mechanism) =>
        name == "pasr" ? PartiallyStirredReactor.FullKinetics(mechanism) : new FullChemistry(mechanism);

    /// <summary>Whether fuel and oxidizer meet in a mixing layer.</summary>
    private static bool IsLayer(string name) => name is "counterflow" or "flamelet" or "flamelet-s-curve" or "unsteady-flamelet";

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(file);
        using SimulationSource source = Open(parsed, path, terminal);
        string name = ChooseReactor(parsed, source.Table);
        Feed feed = mixture.Read(parsed, source.Mechanism, Reactors[name], source.Table?.Case, IsLayer(name));
        RefuseIdleOptions(parsed, name);
        string? history = parsed.GetValue(output), picture = parsed.GetValue(plot);
        if (history is not null)
        {
            OutputFile.Check(history, source.Paths);
        }

        if (picture is not null)
        {
            PlotFile.CheckName(picture);
            OutputFile.Check(picture, [history, .. source.Paths]);
        }

        var gas = new IdealGas(source.Mechanism);
        Outcome outcome = source.Table is { } table
            ? OnTable(parsed, name, table, feed, terminal)
            : Simulate(parsed, name, FullKinetics(name, source.Mechanism), feed);
        if (history is not null)
        {
            OutputFile.WriteText(history, writer => outcome.WriteCsv(gas, writer));
        }

        if (picture is not null)
        {
            PlotFile.Write(picture, $"{Path.GetFileName(path)}: {name}", outcome.ToSvg(gas, feed.Mixed, Reactors[name]));
        }

        outcome.Print(parsed.GetValue(json), terminal);
    }

    private SimulationSource Open(ParseResult parsed, string path, Terminal terminal)
    {
        string? model = parsed.GetValue(surrogate);
        if (model is not null && !SimulationSource.NamesTable(path))
        {
            throw new UsageException($"--surrogate stands in for a table, and {path} is not one.");
        }

        if (SurrogateOption.NamesModel(path))
        {
            mechanism.Refuse(parsed, $"{path} is a surrogate");
            var alone = KineticsSurrogate.Open(path);
            return new SimulationSource(alone.Mechanism, alone, [path]);
        }

        if (!SimulationSource.NamesTable(path))
        {
            MechanismReading reading = mechanism.Load(parsed, path, terminal);
            return new SimulationSource(reading.Mechanism, null, reading.Paths);
        }

        mechanism.Refuse(parsed, $"{path} is a table");
        var table = TableInput.OpenWithGrid(path);
        if (model is null)
        {
            return new SimulationSource(table.Mechanism, table, [path]);
        }

        using (table)
        {
            return new SimulationSource(table.Mechanism, surrogate.Open(parsed, table), [path, model]);
        }
    }

    private string ChooseReactor(ParseResult parsed, IReducedModel? table)
    {
        string[] possible =
        [
            .. Reactors.Keys.Where(key =>
                table is null || (Reactors[key] == table.Reactor && (!IsLayer(key) || table.Case?.IsNonPremixed == true))),
        ];
        string name = parsed.GetValue(reactor) ?? possible[0];
        if (IsLayer(name) && table is { Case.IsNonPremixed: false })
        {
            throw new UsageException($"--reactor {name} needs a table that was built for 'mixing: non-premixed'.");
        }

        return table is { Case: null }
            ? throw new UsageException("This table was not built from a case file, so it has no fuel to burn.")
            : possible.Contains(name) ? name
            : throw new UsageException($"The table was built for 'reactor: {ReactorNames.Of(table!.Reactor)}', "
                + $"so it cannot run --reactor {name}. It can run: {string.Join(", ", possible)}.");
    }

    /// <summary>An option that the reactor would ignore is a mistake that the user should hear of.</summary>
    private void RefuseIdleOptions(ParseResult parsed, string name)
    {
        Option[] used = name switch
        {
            "psr" => [stirring.ResidenceTime],
            "pasr" => [.. stirring.All, nonPremixed, plot],
            "s-curve" => [plot],
            "flame" => [flame.Diffusion, plot],
            "counterflow" => [flame.Diffusion, flame.StrainRate, flame.Width, plot],
            "flamelet" => [flame.Nodes, flame.Dissipation, plot],
            "flamelet-s-curve" => [flame.Nodes, plot],
            "unsteady-flamelet" =>
                [flame.Nodes, flame.Dissipation, flame.InitialDissipation, flame.Period, stirring.Duration, timeStep, plot],
            _ => [stirring.Duration, timeStep, plot],
        };
        List<Option> optional = [.. stirring.All, .. flame.All, nonPremixed, timeStep, plot];
        if (IsLayer(name))
        {
            optional.Add(mixture.Phi);
        }

        if (optional.Except(used).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            string hint = idle == plot ? " It gives one state; --reactor s-curve draws them all." : "";
            throw new UsageException($"--reactor {name} has no {idle.Name}.{hint}");
        }
    }

    private Outcome OnTable(ParseResult parsed, string name, IReducedModel table, Feed feed, Terminal terminal)
    {
        if (flame.Model(parsed) != DiffusionModel.UnityLewis)
        {
            throw new UsageException("A table's coordinates diffuse alike. Run --diffusion mixture-averaged on its mechanism.");
        }

        // An implicit solver works on the table's rates, which cannot fall back on full kinetics state by state.
        bool fallsBack = parsed.GetValue(offTable) == "full";
        bool isImplicit = name is "psr" or "s-curve" or "flame" || IsLayer(name);
        OffTable policy = fallsBack && !isImplicit ? OffTable.FullKinetics
            : parsed.GetValue(offTable) == "clamp" ? OffTable.Clamp
            : OffTable.Error;
        var chemistry = new TabulatedChemistry(table, policy, StirringArguments.Seconds(parsed, timeStep) ?? 1e-6);
        static Outcome Counted(Outcome outcome, double share) =>
            outcome with { Figures = [.. outcome.Figures, new Figure("off table fraction", share, "1")] };
        try
        {
            Outcome outcome = Simulate(parsed, name, chemistry, feed);
            if (chemistry.Totals is { Farthest: { } excursion } totals)
            {
                terminal.Warn($"{totals.OffTable} of {totals.Cells} states were outside the table: {excursion}.");
            }

            return Counted(outcome, chemistry.OffTableFraction);
        }
        catch (OffTableException failure) when (fallsBack && isImplicit)
        {
            terminal.Warn($"{failure.Message} The whole reactor runs on full kinetics.");
            return Counted(Simulate(parsed, name, FullKinetics(name, table.Mechanism), feed), 1);
        }
        catch (OffTableException failure)
        {
            throw new InputException(
                parsed.GetRequiredValue(file),
                $"{failure.Message} It was built for {TableDescription.Coverage(table.Case!)}. Build a table for these conditions"
                + (fallsBack
                    ? "."
                    : ", or pass --off-table clamp for its nearest state, or --off-table full for full kinetics."));
        }
    }

    private Outcome Simulate(ParseResult parsed, string name, IChemistry chemistry, Feed feed) => name switch
    {
        "psr" => ReactorRuns.Stirred(chemistry, feed.Mixed, StirringArguments.Seconds(parsed, stirring.ResidenceTime)),
        "s-curve" => ReactorRuns.Curve(chemistry, feed.Mixed),
        "flame" => ReactorRuns.Flame(chemistry, feed.Mixed, flame.Model(parsed)),
        "counterflow" => new LayerRuns(chemistry, feed, flame, parsed).Counterflow(),
        "flamelet" => new LayerRuns(chemistry, feed, flame, parsed).Steady(),
        "flamelet-s-curve" => new LayerRuns(chemistry, feed, flame, parsed).Curve(),
        "unsteady-flamelet" => new LayerRuns(chemistry, feed, flame, parsed).Unsteady(
            StirringArguments.Seconds(parsed, stirring.Duration), StirringArguments.Seconds(parsed, timeStep)),
        "pasr" => ReactorRuns.PartlyStirred(
            chemistry, parsed.GetValue(nonPremixed) ? feed.Unmixed : [new Inlet(feed.Mixed)], stirring.Read(parsed)),
        _ => ReactorRuns.Batch(chemistry, feed.Mixed, Reactors[name], StirringArguments.Seconds(parsed, stirring.Duration)),
    };
}
