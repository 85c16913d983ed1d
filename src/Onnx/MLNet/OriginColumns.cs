using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>The text columns that tell where a row comes from, as <c>LoadEegWindows</c> names them.</summary>
internal static class OriginColumns
{
    private static readonly string[] Names = ["subject", "session", "path"];

    public static IEnumerable<DataViewSchema.Column> In(DataViewSchema schema) =>
        Names.Select(name => Find(schema, name)).OfType<DataViewSchema.Column>();

    /// <summary>Reads the origin of the row that <paramref name="row"/> is on at the time of each call.</summary>
    public static Func<WindowOrigin> Reader(DataViewRow row)
    {
        var getters = Array.ConvertAll(
            Names, name => Find(row.Schema, name) is { } column ? row.GetGetter<ReadOnlyMemory<char>>(column) : null);
        return () => new WindowOrigin(Text(0), Text(1), Text(2));

        string Text(int column)
        {
            var text = ReadOnlyMemory<char>.Empty;
            getters[column]?.Invoke(ref text);
            return text.ToString();
        }
    }

    // The text may lie hidden under keys of the same name.
    private static DataViewSchema.Column? Find(DataViewSchema schema, string name) => schema
        .Where(column => column.Type is TextDataViewType && Spelling.Same(column.Name, name))
        .Cast<DataViewSchema.Column?>()
        .LastOrDefault();
}
