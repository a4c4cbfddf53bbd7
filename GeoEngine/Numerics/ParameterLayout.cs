namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Where each kind of unknown lies in the vector that an inversion solves for. Add a block for each kind, and find
/// values through the blocks, so that a new kind moves the others without any change to their code.
/// </summary>
internal sealed class ParameterLayout
{
    /// <summary>The number of unknowns in all the blocks.</summary>
    public int Count { get; private set; }

    /// <summary>Makes room for a further kind of unknown, after those added so far.</summary>
    public ParameterBlock Add(int count)
    {
        ParameterBlock block = new(Count, count);
        Count += count;
        return block;
    }
}

/// <summary>The places of the unknowns of one kind. It is empty where that kind is not solved for.</summary>
internal readonly record struct ParameterBlock(int Start, int Count)
{
    /// <summary>The first place after the block.</summary>
    public int End => Start + Count;

    /// <summary>The block's places, for cutting it out of a vector, as in <c>model[block.Range]</c>.</summary>
    public Range Range => Start..End;

    /// <summary>The place in the whole vector of a member of this block, which counts from zero.</summary>
    public int this[int member] => Start + member;

    /// <summary>Whether a place in the whole vector belongs to this block.</summary>
    public bool Contains(int place) => place >= Start && place < End;
}
