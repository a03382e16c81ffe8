using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Runtime;

/// <summary>Matches a host's list of species with a mechanism's, by name.</summary>
internal static class SpeciesOrder
{
    private const int MostNamesShown = 12;

    /// <summary>
    /// For each species of the mechanism, its place in the host's list, or −1 if it is not there and stays zero.
    /// </summary>
    /// <exception cref="ArgumentException">The host's list will not do. The message names the differences.</exception>
    public static int[] Match(Mechanism mechanism, IReadOnlyList<string> species)
    {
        int[] places = [.. mechanism.Species.Select(_ => -1)];
        List<string> unknown = [], repeated = [];
        foreach ((int place, string name) in species.Index())
        {
            int index = mechanism.IndexOf(name);
            if (index >= 0 && places[index] < 0)
            {
                places[index] = place;
            }
            else
            {
                (index < 0 ? unknown : repeated).Add(name);
            }
        }

        // Beside an unknown name, a missing species that reacts is more likely misspelt than meant to stay zero.
        bool[] isNeeded = unknown.Count > 0 ? Reacting(mechanism) : Formed(mechanism, [.. places.Select(place => place >= 0)]);
        bool isEmpty = places.All(place => place < 0);
        List<string> missing =
            [.. mechanism.Species.Where((_, i) => places[i] < 0 && (isNeeded[i] || isEmpty)).Select(one => one.Name)];
        string faults = Describe("Missing", missing) + Describe("Not in the table", unknown) + Describe("Listed twice", repeated);
        return missing.Count + repeated.Count == 0
            ? places
            : throw new ArgumentException($"The species are not those of the table's mechanism.{faults}");
    }

    private static bool[] Reacting(Mechanism mechanism)
    {
        var reacts = new bool[mechanism.Species.Length];
        foreach (SparseMatrix.Entry entry in ReactionNetwork.Of(mechanism).NetCoefficients)
        {
            reacts[entry.Row] = true;
        }

        return reacts;
    }

    /// <summary>Adds all that reactions can make from the species that are present.</summary>
    private static bool[] Formed(Mechanism mechanism, bool[] isPresent)
    {
        for (int known = -1; known != (known = isPresent.Count(present => present));)
        {
            foreach (Reaction reaction in mechanism.Reactions)
            {
                if (reaction.Reactants.All(term => isPresent[term.Species])
                    || (reaction.IsReversible && reaction.Products.All(term => isPresent[term.Species])))
                {
                    foreach (SpeciesTerm term in reaction.Reactants.Concat(reaction.Products))
                    {
                        isPresent[term.Species] = true;
                    }
                }
            }
        }

        return isPresent;
    }

    private static string Describe(string fault, List<string> names) => names.Count == 0
        ? ""
        : $" {fault}: {string.Join(", ", names.Take(MostNamesShown).Select(name => $"'{name}'"))}"
            + (names.Count > MostNamesShown ? $" and {names.Count - MostNamesShown} more." : ".");
}
