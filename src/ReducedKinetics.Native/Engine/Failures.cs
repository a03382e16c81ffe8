using System.Runtime.InteropServices;
using System.Text;
using ReducedKinetics.Runtime;

namespace ReducedKinetics.Native;

/// <summary>rk_status. The dispatcher in front of the engine has two more: for no engine, and for a fork.</summary>
internal enum Status
{
    Ok = 0,
    BadArgument = 1,
    BadTable = 2,
    WrongSpecies = 3,
    OffTable = 4,
    NotFinite = 5,
    Failure = 7,
}

/// <summary>Turns exceptions into statuses and messages. One that left an export would abort the host.</summary>
internal static unsafe class Failures
{
    [ThreadStatic]
    private static byte[]? message;

    public static Status Report(Exception failure, NativeSummary* summary = null)
    {
        if (failure is OffTableException outside)
        {
            NativeSummary.Write(outside.Summary, summary);
        }

        return Report(failure, failure switch
        {
            OffTableException { Summary.Farthest.Status: CellStatus.NotFinite } => Status.NotFinite,
            OffTableException => Status.OffTable,
            TableException => Status.BadTable,
            ArgumentException or ObjectDisposedException => Status.BadArgument,
            _ => Status.Failure,
        });
    }

    public static Status Report(Exception failure, Status status)
    {
        try
        {
            string text = failure switch
            {
                ObjectDisposedException => "The table has been closed.",
                OutOfMemoryException => "The library is out of memory. RK_HEAP_MEGABYTES sets the size of its heap.",
                _ => failure.Message,
            };
            text = text.ReplaceLineEndings(" ");
            message = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
            Encoding.UTF8.GetBytes(text, message);
        }
        catch (OutOfMemoryException)
        {
            message = null;
        }

        return status;
    }

    [UnmanagedCallersOnly(EntryPoint = "rk_engine_last_error")]
    public static nint LastError() => message is null ? 0 : Marshal.UnsafeAddrOfPinnedArrayElement(message, 0);
}
