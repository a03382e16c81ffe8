using System.Buffers.Binary;

namespace ReducedKinetics.Runtime;

/// <summary>
/// Checks the superblock and all object headers of a table by their own checksums. PureHDF does not, and allocates whatever a
/// damaged size asks for. The layouts are those of HDF5's File Format Specification 3.0, as far as our writer uses them.
/// </summary>
internal static class Hdf5Checksums
{
    private const int SuperblockSize = 44, RootOffset = 36, LinkMessage = 6;
    private const int LongestPrefix = 34, LargestHeader = 1 << 20;

    /// <summary>Reads a few kilobytes, however large the file.</summary>
    public static bool Hold(Stream file)
    {
        if (ReadChecked(file, 0, SuperblockSize) is not { } superblock)
        {
            return false;
        }

        Stack<long> headers = new([Number(superblock.AsSpan(RootOffset, 8))]);
        HashSet<long> seen = [];
        while (headers.TryPop(out long address))
        {
            if (seen.Add(address) && !TryReadHeader(file, address, headers))
            {
                return false;
            }
        }

        return true;
    }

    // "OHDR", the version, flags, optional times and limits, and the size of the messages.
    private static bool TryReadHeader(Stream file, long address, Stack<long> children)
    {
        if (Read(file, address, LongestPrefix) is not [(byte)'O', (byte)'H', (byte)'D', (byte)'R', 2, byte flags, ..] prefix)
        {
            return false;
        }

        int at = 6 + Optional(flags, 0x20, 16) + Optional(flags, 0x10, 4), width = 1 << (flags & 3);
        long size = Number(prefix.AsSpan(at, width));
        if (size is < 0 or > LargestHeader || ReadChecked(file, address, at + width + (int)size) is not { } header)
        {
            return false;
        }

        // A message starts with its type, its size, flags and an optional number. A link ends with its target's address.
        int lead = 4 + Optional(flags, 4, 2), end = header.Length - sizeof(uint);
        for (at += width; at + lead <= end;)
        {
            int type = header[at];
            at += lead + BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(at + 1));
            if (type == LinkMessage && at <= end)
            {
                children.Push(Number(header.AsSpan(at - 8, 8)));
            }
        }

        return true;
    }

    private static int Optional(byte flags, int flag, int bytes) => (flags & flag) == 0 ? 0 : bytes;

    private static long Number(ReadOnlySpan<byte> bytes)
    {
        Span<byte> wide = stackalloc byte[sizeof(long)];
        wide.Clear();
        bytes.CopyTo(wide);
        return BinaryPrimitives.ReadInt64LittleEndian(wide);
    }

    private static byte[]? ReadChecked(Stream file, long address, int length) =>
        Read(file, address, length + sizeof(uint)) is { } bytes
        && Lookup3.Hash(bytes.AsSpan(0, length)) == Number(bytes.AsSpan(length)) ? bytes : null;

    // Addresses count from the end of the user block. What lies past the end of the file reads as zeros.
    private static byte[]? Read(Stream file, long address, int length)
    {
        if (address < 0 || address >= file.Length - TableSeal.Size)
        {
            return null;
        }

        byte[] bytes = new byte[length];
        file.Position = TableSeal.Size + address;
        file.ReadAtLeast(bytes, length, throwOnEndOfStream: false);
        return bytes;
    }
}
