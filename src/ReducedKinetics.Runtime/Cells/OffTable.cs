namespace ReducedKinetics.Runtime;

/// <summary>What happens to a cell that the table does not hold. Under every policy it gets a status and is counted.</summary>
public enum OffTable
{
    /// <summary>
    /// As <see cref="Skip"/>, and once the other cells are done the call throws <see cref="OffTableException"/>.
    /// </summary>
    Error = 0,

    /// <summary>The cell's coordinates stay as they are and its results are NaN.</summary>
    Skip = 1,

    /// <summary>A nearby state that the table holds answers for it. A NaN has no such state, and is still an error.</summary>
    Clamp = 2,

    /// <summary>
    /// The cell is integrated with the table's mechanism, which only a stepper can do. A <see cref="Stepper"/> first rebuilds its
    /// composition from its coordinates, and a cell that no composition fits is still an error. A <see cref="SpeciesStepper"/>
    /// also integrates every cell whose step on the table is not within its tolerance.
    /// </summary>
    FullKinetics = 3,
}
