using System.Runtime.InteropServices;

namespace ReducedKinetics.Numerics;

/// <summary>Zeroed arrays that start on a cache line and never move. They last as long as this object.</summary>
internal sealed unsafe class LaneMemory
{
    private const int CacheLine = 64;

    private readonly List<byte[]> blocks = [];

    public T* Take<T>(int count)
        where T : unmanaged
    {
        // The spare line at the end keeps another thread's array out of the last one.
        byte[] block = GC.AllocateArray<byte>(checked((count * sizeof(T)) + (2 * CacheLine)), pinned: true);
        blocks.Add(block);
        return (T*)((Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) + CacheLine - 1) & -CacheLine);
    }
}
