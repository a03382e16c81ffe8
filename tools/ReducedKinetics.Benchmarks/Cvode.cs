using System.Runtime.InteropServices;
using ReducedKinetics.Chemistry;

namespace ReducedKinetics.Benchmarks;

/// <summary>
/// The baseline: SUNDIALS 6 or 7's BDF method with its dense solver, on our one-cell rates and exact Jacobian. Its memory is made
/// once, and restarted for each cell. There is one in a process.
/// </summary>
internal static unsafe partial class Cvode
{
    private const string Library = "sundials_cvode";
    private const int Bdf = 2, ToTheEnd = 1;

    private static ReactingGas gas = null!;
    private static double[] rates = [], jacobian = [];
    private static nint solver, state;

    public static bool IsInstalled => NativeLibrary.TryLoad(Library, typeof(Cvode).Assembly, null, out _);

    public static void Start(ReactingGas system)
    {
        (gas, rates, jacobian) = (system, new double[system.Size], new double[system.Size * system.Size]);
        Check(SUNContext_Create(0, out nint context));
        (solver, state) = (CVodeCreate(Bdf, context), N_VNew_Serial(gas.Size, context));
        nint matrix = SUNDenseMatrix(gas.Size, gas.Size, context);
        Values(state).Clear();
        Check(CVodeInit(solver, &Rates, 0, state));
        Check(CVodeSetLinearSolver(solver, SUNLinSol_Dense(state, matrix, context), matrix));
        Check(CVodeSetJacFn(solver, &Jacobian));
        Check(CVodeSetMaxNumSteps(solver, 100_000));
    }

    /// <summary>Returns the temperature after a step. The absolute tolerance is 1e-8 kmol/kg times the relative one.</summary>
    public static double Advance(ReadOnlySpan<double> moles, double seconds, double tolerance)
    {
        moles.CopyTo(Values(state));
        Check(CVodeReInit(solver, 0, state));
        Check(CVodeSStolerances(solver, tolerance, 1e-8 * tolerance));
        Check(CVode(solver, seconds, state, out _, ToTheEnd));
        return gas.Temperature(Values(state));
    }

    private static Span<double> Values(nint vector) => new(N_VGetArrayPointer(vector), gas.Size);

    private static void Check(int flag) => ArgumentOutOfRangeException.ThrowIfNegative(flag);

    [UnmanagedCallersOnly]
    private static int Rates(double time, nint moles, nint result, nint unused)
    {
        gas.Rates(Values(moles), Values(result));
        return double.IsFinite(Values(result)[0]) ? 0 : 1;
    }

    [UnmanagedCallersOnly]
    private static int Jacobian(double time, nint moles, nint values, nint matrix, nint unused, nint a, nint b, nint c)
    {
        gas.Jacobian(Values(moles), rates, jacobian);
        double* columns = SUNDenseMatrix_Data(matrix);
        for (int i = 0, n = gas.Size; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                columns[(j * n) + i] = jacobian[(i * n) + j];
            }
        }

        return 0;
    }

    [LibraryImport(Library)]
    private static partial int SUNContext_Create(nint communicator, out nint context);

    [LibraryImport(Library)]
    private static partial nint N_VNew_Serial(long length, nint context);

    [LibraryImport(Library)]
    private static partial double* N_VGetArrayPointer(nint vector);

    [LibraryImport(Library)]
    private static partial nint SUNDenseMatrix(long rows, long columns, nint context);

    [LibraryImport(Library)]
    private static partial double* SUNDenseMatrix_Data(nint matrix);

    [LibraryImport(Library)]
    private static partial nint SUNLinSol_Dense(nint vector, nint matrix, nint context);

    [LibraryImport(Library)]
    private static partial nint CVodeCreate(int method, nint context);

    [LibraryImport(Library)]
    private static partial int CVodeInit(
        nint solver, delegate* unmanaged<double, nint, nint, nint, int> rates, double time, nint y);

    [LibraryImport(Library)]
    private static partial int CVodeReInit(nint solver, double time, nint y);

    [LibraryImport(Library)]
    private static partial int CVodeSStolerances(nint solver, double relative, double absolute);

    [LibraryImport(Library)]
    private static partial int CVodeSetLinearSolver(nint solver, nint linear, nint matrix);

    [LibraryImport(Library)]
    private static partial int CVodeSetJacFn(
        nint solver, delegate* unmanaged<double, nint, nint, nint, nint, nint, nint, nint, int> jacobian);

    [LibraryImport(Library)]
    private static partial int CVodeSetMaxNumSteps(nint solver, long steps);

    [LibraryImport(Library)]
    private static partial int CVode(nint solver, double end, nint y, out double reached, int task);
}
