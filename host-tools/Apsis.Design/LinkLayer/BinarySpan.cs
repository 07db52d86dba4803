using System.Numerics;

namespace Apsis.Design.LinkLayer;

/// <summary>The span over GF(2) of the vectors added so far.</summary>
internal sealed class BinarySpan(int dimension)
{
    private readonly ulong[]?[] _byLowestBit = new ulong[dimension][];

    public int Rank { get; private set; }

    /// <summary>Adds the vector with ones at these places, unless it is already in the span.</summary>
    public bool TryAdd(ReadOnlySpan<int> ones)
    {
        ulong[] vector = new ulong[(dimension + 63) / 64];
        foreach (int place in ones)
            vector[place / 64] ^= 1UL << place;

        for (int word = 0; word < vector.Length; word++)
        {
            while (vector[word] != 0)
            {
                ref ulong[]? basis = ref _byLowestBit[(64 * word) + BitOperations.TrailingZeroCount(vector[word])];
                if (basis is null)
                {
                    basis = vector;
                    Rank++;
                    return true;
                }

                for (int i = word; i < vector.Length; i++)
                    vector[i] ^= basis[i];
            }
        }

        return false;
    }
}
