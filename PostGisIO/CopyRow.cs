using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace GisAem.PostGisIO;

/// <summary>
/// Builds one row after another in the binary format of PostgreSQL's COPY, in a buffer that is reused.
/// </summary>
internal sealed class CopyRow
{
    // Each field starts with its length, and this one stands for a null.
    private const int NullLength = -1;

    private readonly ArrayBufferWriter<byte> _buffer = new();

    /// <summary>What comes before the first row: a signature, and zeros for the flags and the length of more.</summary>
    public static byte[] FileHeader => [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, .. new byte[2 * sizeof(int)]];

    /// <summary>What comes after the last row: −1 for the number of fields.</summary>
    public static ReadOnlySpan<byte> FileTrailer => [0xFF, 0xFF];

    /// <summary>The row so far, which is valid until the next change.</summary>
    public ReadOnlySpan<byte> Bytes => _buffer.WrittenSpan;

    /// <summary>Drops the row so far, and starts one that will have so many fields.</summary>
    public void Start(int fields)
    {
        _buffer.ResetWrittenCount();
        BinaryPrimitives.WriteInt16BigEndian(Reserve(sizeof(short)), (short)fields);
    }

    public void AddNull() => BinaryPrimitives.WriteInt32BigEndian(Reserve(sizeof(int)), NullLength);

    public void AddInt4(int number) => BinaryPrimitives.WriteInt32BigEndian(AddField(sizeof(int)), number);

    public void AddInt8(long number) => BinaryPrimitives.WriteInt64BigEndian(AddField(sizeof(long)), number);

    public void AddFloat8(double number) => BinaryPrimitives.WriteDoubleBigEndian(AddField(sizeof(double)), number);

    public void AddBytes(byte[] bytes) => bytes.CopyTo(AddField(bytes.Length));

    /// <summary>PostgreSQL's text cannot hold a zero character, so that becomes the replacement character.</summary>
    public void AddText(string text)
    {
        string storable = text.Replace('\0', '\uFFFD');
        Encoding.UTF8.GetBytes(storable, AddField(Encoding.UTF8.GetByteCount(storable)));
    }

    /// <summary>Writes a field's length, and returns the room for its content.</summary>
    private Span<byte> AddField(int length)
    {
        Span<byte> field = Reserve(sizeof(int) + length);
        BinaryPrimitives.WriteInt32BigEndian(field, length);
        return field[sizeof(int)..];
    }

    private Span<byte> Reserve(int length)
    {
        Span<byte> room = _buffer.GetSpan(length)[..length];
        _buffer.Advance(length);
        return room;
    }
}
