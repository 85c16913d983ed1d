using Microsoft.ML.Data;
using Onnx;
using DataType = Onnx.TensorProto.Types.DataType;

namespace EegMl.Onnx;

/// <summary>ML.NET's column types in ONNX.</summary>
internal static class ColumnTypes
{
    private static readonly Dictionary<Type, DataType> Elements = new()
    {
        [typeof(float)] = DataType.Float,
        [typeof(double)] = DataType.Double,
        [typeof(bool)] = DataType.Bool,
        [typeof(ReadOnlyMemory<char>)] = DataType.String,
        [typeof(sbyte)] = DataType.Int8,
        [typeof(byte)] = DataType.Uint8,
        [typeof(short)] = DataType.Int16,
        [typeof(ushort)] = DataType.Uint16,
        [typeof(int)] = DataType.Int32,
        [typeof(uint)] = DataType.Uint32,
        [typeof(long)] = DataType.Int64,
        [typeof(ulong)] = DataType.Uint64,
    };

    public static DataViewType ItemOf(DataViewType type) => (type as VectorDataViewType)?.ItemType ?? type;

    public static bool HasOnnxType(DataViewType type) => Elements.ContainsKey(ItemOf(type).RawType);

    /// <summary>
    /// A tensor of [batch, 1] for a single value, and otherwise the batch before the vector's own axes.
    /// </summary>
    public static ValueInfoProto Describe(string name, DataViewType type)
    {
        int[] axes = type is VectorDataViewType vector ? [.. vector.Dimensions] : [1];
        return Graph.Describe(name, axes, Elements[ItemOf(type).RawType]);
    }
}
