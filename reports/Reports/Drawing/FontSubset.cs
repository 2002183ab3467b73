using System.Runtime.InteropServices;
using HarfBuzzSharp;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>The part of an installed font that a document uses. Skia embeds whole fonts in a PDF, and a Chinese one has megabytes.</summary>
internal sealed partial class FontSubset(SKTypeface whole)
{
    private const string Library = "libHarfBuzzSharp";
    private const uint KeepGlyphNumbers = 0x2;
    private const uint TrueTypeOutlines = 0x676C7966;
    private const uint VariationAxes = 0x66766172;

    private readonly HashSet<uint> characters = [];
    private readonly HashSet<uint> glyphs = [];

    /// <summary>The whole font until it has been cut.</summary>
    public SKTypeface Face { get; private set; } = whole;

    public void Use(string text, uint[] shaped)
    {
        characters.UnionWith(text.EnumerateRunes().Select(rune => (uint)rune.Value));
        glyphs.UnionWith(shaped);
    }

    /// <summary>False if the font stays as it is.</summary>
    public bool Cut()
    {
        // Of any other kind of font, Skia itself embeds only the glyphs in use.
        if (Face.GetTableSize(TrueTypeOutlines) == 0 || Face.GetTableSize(VariationAxes) > 0)
        {
            return false;
        }

        using Blob file = Face.OpenStream(out int index).ToHarfBuzzBlob();
        using var source = new Face(file, index);
        nint subset = Subset(source);
        if (subset == 0)
        {
            return false;
        }

        nint blob = ReferenceBlob(subset);
        using var data = SKData.CreateCopy(BlobData(blob, out uint length), length);
        DestroyBlob(blob);
        DestroyFace(subset);
        Face = SKTypeface.FromData(data) ?? Face;
        return true;
    }

    [LibraryImport(Library, EntryPoint = "hb_subset_input_create_or_fail")]
    private static partial nint CreateInput();

    [LibraryImport(Library, EntryPoint = "hb_subset_input_destroy")]
    private static partial void DestroyInput(nint input);

    [LibraryImport(Library, EntryPoint = "hb_subset_input_set_flags")]
    private static partial void SetFlags(nint input, uint flags);

    [LibraryImport(Library, EntryPoint = "hb_subset_input_unicode_set")]
    private static partial nint CharactersOf(nint input);

    [LibraryImport(Library, EntryPoint = "hb_subset_input_glyph_set")]
    private static partial nint GlyphsOf(nint input);

    [LibraryImport(Library, EntryPoint = "hb_set_add")]
    private static partial void Add(nint set, uint member);

    [LibraryImport(Library, EntryPoint = "hb_subset_or_fail")]
    private static partial nint SubsetOrZero(nint face, nint input);

    [LibraryImport(Library, EntryPoint = "hb_face_reference_blob")]
    private static partial nint ReferenceBlob(nint face);

    [LibraryImport(Library, EntryPoint = "hb_face_destroy")]
    private static partial void DestroyFace(nint face);

    [LibraryImport(Library, EntryPoint = "hb_blob_get_data")]
    private static partial nint BlobData(nint blob, out uint length);

    [LibraryImport(Library, EntryPoint = "hb_blob_destroy")]
    private static partial void DestroyBlob(nint blob);

    private nint Subset(Face source)
    {
        nint input = CreateInput();
        SetFlags(input, KeepGlyphNumbers);
        foreach (uint character in characters)
        {
            Add(CharactersOf(input), character);
        }

        foreach (uint glyph in glyphs)
        {
            Add(GlyphsOf(input), glyph);
        }

        nint subset = SubsetOrZero(source.Handle, input);
        DestroyInput(input);
        return subset;
    }
}
