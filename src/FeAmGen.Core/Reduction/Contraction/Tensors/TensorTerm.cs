using System.Numerics;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// <see cref="Sign"/> · <see cref="Factor"/> · <see cref="Structure"/>, while it is being changed. An index that comes
/// to occur twice is summed at once, unless it is in two words. The sign is 0 once the term has vanished.
/// </summary>
internal struct TensorTerm(in Structure structure, ScalarReader scalars)
{
    public Structure Structure = structure;
    public Scalar Factor = Scalar.One;
    public int Sign = 1;

    private readonly int vectors = scalars.Basis.Count;

    /// <summary>Multiplies by the scalar product of two letters: p·q, p^μ or g^μν.</summary>
    public void Link(int x, int y)
    {
        x = Follow(x);
        y = x == y ? y : Follow(y);
        if (x < vectors && y < vectors)
        {
            Multiply(scalars.Dot(x, y));
        }
        else if (x == y)
        {
            Multiply(scalars.Dimension);
        }
        else if (!TryRename(x, y) && !TryRename(y, x))
        {
            SetLink(x, y + 1);
            SetLink(y, x + 1);
        }
    }

    public void Multiply(Scalar factor)
    {
        Sign = factor.IsZero ? 0 : Sign;
        Factor = Sign == 0 ? Factor : Factor * factor;
    }

    /// <summary>Puts a letter at one end of a word, and antisymmetrises.</summary>
    public void Insert(int slot, int letter, Side side = Side.Right)
    {
        letter = Follow(letter);
        Sign = (Structure.Words[slot] >> letter & 1) == 0 ? Sign : 0;
        FlipSign(LettersBeside(slot, letter, side));
        Structure.Words[slot] |= 1UL << letter;
    }

    /// <summary>Moves a letter to one end of its word, and takes it off there.</summary>
    public void Remove(int slot, int letter, Side side)
    {
        Structure.Words[slot] &= ~(1UL << letter);
        FlipSign(LettersBeside(slot, letter, side));
    }

    /// <summary>Moves a word with its γ5 to an empty slot.</summary>
    public void Move(int from, int to)
    {
        Structure.Words[to] = Structure.Words[from];
        Structure.Fives[to] = Structure.Fives[from];
        Structure.Words[from] = 0;
        Structure.Fives[from] = 0;
    }

    /// <summary>The slot of one more Levi tensor.</summary>
    public int NewLevi()
    {
        var slot = Structure.LeviSlot(Structure.LeviCount);
        Structure.LeviCount++;
        return Structure.LeviCount > Structure.MaxLevis ? throw ContractionException.TooManyWords() : slot;
    }

    /// <summary>Multiplies by a structure that has no word on a line on which this one has.</summary>
    public void Multiply(in Structure other)
    {
        for (var index = vectors; index < Structure.NamedLetters && Sign != 0; index++)
        {
            var partner = other.Links[index] - 1;
            if (partner >= 0 && partner < index)
            {
                Link(index, partner);
            }
        }

        var taken = -1;
        for (var slot = 0; slot < Structure.Slots && Sign != 0; slot++)
        {
            Structure.Fives[slot] += other.Fives[slot];
            if (other.Words[slot] != 0)
            {
                taken = taken < 0 ? BitOperations.PopCount(AllLetters() & Structure.SummedLetters) : taken;
                var isLevi = slot > Structure.LeviSlot(other.LeviCount);
                InsertWord(isLevi ? NewLevi() : slot, other.Words[slot], taken);
            }
        }
    }

    public void FlipSign(int times) => Sign = times % 2 == 0 ? Sign : -Sign;

    /// <summary>
    /// Gives the indices that are summed between two words the letters from 63 downwards, so that like terms meet.
    /// </summary>
    public void NameSummedIndices()
    {
        var once = 0UL;
        var twice = 0UL;
        foreach (var word in Structure.Words)
        {
            twice |= once & word;
            once |= word;
        }

        twice = twice >> vectors << vectors;
        if (twice == 0)
        {
            return;
        }

        var next = Structure.Letters - BitOperations.PopCount(twice);
        if (next < Structure.NamedLetters)
        {
            throw ContractionException.TooManyWords();
        }

        var old = Structure.Words;
        Span<int> names = stackalloc int[Structure.Letters];
        for (var i = 0; i < Structure.Slots; i++)
        {
            for (var j = i + 1; j < Structure.Slots && (old[i] & twice) != 0; j++)
            {
                foreach (var index in new Bits(old[i] & old[j] & twice))
                {
                    names[index] = next++;
                }
            }
        }

        for (var slot = 0; slot < Structure.Slots; slot++)
        {
            if ((old[slot] & twice) != 0)
            {
                Structure.Words[slot] = 0;
                foreach (var letter in new Bits(old[slot]))
                {
                    Insert(slot, (twice >> letter & 1) == 0 ? letter : names[letter]);
                }
            }
        }
    }

    /// <summary>The word's summed indices move below those that are <paramref name="taken"/>.</summary>
    private void InsertWord(int slot, ulong word, int taken)
    {
        foreach (var letter in new Bits(word))
        {
            var isSummed = letter >= Structure.NamedLetters;
            if (isSummed && letter - taken < Structure.NamedLetters)
            {
                throw ContractionException.TooManyWords();
            }

            Insert(slot, isSummed ? letter - taken : letter);
        }
    }

    private readonly ulong AllLetters()
    {
        var letters = 0UL;
        foreach (var word in Structure.Words)
        {
            letters |= word;
        }

        return letters;
    }

    private readonly int LettersBeside(int slot, int letter, Side side) => BitOperations.PopCount(
        side == Side.Right ? Structure.Words[slot] >> letter : Structure.Words[slot] & ((1UL << letter) - 1));

    /// <summary>Sums over an index that has a link: the link goes, and its other end takes the index's place.</summary>
    private int Follow(int letter)
    {
        if (letter >= Structure.NamedLetters || Structure.Links[letter] == 0)
        {
            return letter;
        }

        var partner = Structure.Links[letter] - 1;
        Structure.Links[letter] = 0;
        Structure.Links[partner] = 0;
        return partner;
    }

    private void SetLink(int letter, int value) => Structure.Links[letter] = (byte)(letter < vectors ? 0 : value);

    /// <summary>Sums over an index that is in a word. False if it is in none.</summary>
    private bool TryRename(int index, int letter)
    {
        for (var slot = 0; slot < Structure.Slots && index >= vectors; slot++)
        {
            if ((Structure.Words[slot] >> index & 1) != 0)
            {
                Remove(slot, index, Side.Right);
                Insert(slot, letter);
                return true;
            }
        }

        return false;
    }
}
