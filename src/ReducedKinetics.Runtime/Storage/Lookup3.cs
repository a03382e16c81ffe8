using System.Buffers.Binary;
using System.Numerics;

namespace ReducedKinetics.Runtime;

/// <summary>Bob Jenkins's hash lookup3, which is HDF5's checksum for its own structures.</summary>
internal static class Lookup3
{
    private const int Block = 12;

    private static readonly int[] MixRotations = [4, 6, 8, 16, 19, 4], FinalRotations = [14, 11, 25, 16, 4, 14, 24];

    /// <summary>Of at least one byte.</summary>
    public static uint Hash(ReadOnlySpan<byte> bytes)
    {
        uint a = 0xDEADBEEF + (uint)bytes.Length, b = a, c = a;
        Span<byte> block = stackalloc byte[Block];
        for (int at = 0; at < bytes.Length; at += Block)
        {
            block.Clear();
            bytes[at..Math.Min(at + Block, bytes.Length)].CopyTo(block);
            a += BinaryPrimitives.ReadUInt32LittleEndian(block);
            b += BinaryPrimitives.ReadUInt32LittleEndian(block[4..]);
            c += BinaryPrimitives.ReadUInt32LittleEndian(block[8..]);
            foreach (int rotation in at + Block < bytes.Length ? MixRotations : [])
            {
                (a, b, c) = (b, c + b, (a - c) ^ BitOperations.RotateLeft(c, rotation));
            }
        }

        // Each round changes one word by the word before it: c by b, a by c, b by a, and so on.
        foreach (int rotation in FinalRotations)
        {
            (a, b, c) = (b, (c ^ b) - BitOperations.RotateLeft(b, rotation), a);
        }

        return b;
    }
}
