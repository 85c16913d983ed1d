using System.Runtime.CompilerServices;

namespace EegMl.Core;

/// <summary>
/// Cuts a product into tiles for the threads and blocks for the caches (Goto and van de Geijn, 2008).
/// Every element sums its terms in the same order however the tiles fall, so the result does not depend on the number
/// of threads.
/// </summary>
internal readonly unsafe struct BlockedProduct<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    private const int PanelRows = GemmKernel<TLanes, TVector>.Rows;
    private const int GroupRows = 8 * PanelRows;
    private const int MostTileRows = 32 * GroupRows;

    // A product with fewer multiplications is done before other threads could start on it.
    private const long SmallestShared = 8_000_000;

    // Several tiles for each further thread, so that the threads end together.
    private const int TilesPerThread = 4;

    private readonly float* a, b, c;
    private readonly nint rowStrideA, columnStrideA, rowStrideB, columnStrideB, strideC;
    private readonly int rows, columns, depth;
    private readonly float scale;
    private readonly bool upper;

    private BlockedProduct(
        MatrixSpan sum, float* c, MatrixSpan left, float* a, MatrixSpan right, float* b, float scale, bool upper)
    {
        this.a = a;
        this.b = b;
        this.c = c;
        rowStrideA = left.RowStride;
        columnStrideA = left.ColumnStride;
        rowStrideB = right.RowStride;
        columnStrideB = right.ColumnStride;
        strideC = sum.RowStride;
        rows = sum.Rows;
        columns = sum.Columns;
        depth = left.Columns;
        this.scale = scale;
        this.upper = upper;
    }

    private static int PanelColumns => GemmKernel<TLanes, TVector>.Columns;

    /// <inheritdoc cref="Gemm.Add"/>
    public static void Add(MatrixSpan c, MatrixSpan a, MatrixSpan b, float scale, bool upper)
    {
        if (a.Columns != b.Rows || c.Rows != a.Rows || c.Columns != b.Columns || c.ColumnStride != 1)
        {
            throw new ArgumentException(
                $"{a.Rows} × {a.Columns} times {b.Rows} × {b.Columns} "
                + $"does not give a row-major {c.Rows} × {c.Columns}.");
        }

        fixed (float* sum = c.Values, left = a.Values, right = b.Values)
        {
            var product = new BlockedProduct<TLanes, TVector>(c, sum, a, left, b, right, scale, upper);
            if ((long)c.Rows * c.Columns * a.Columns >= SmallestShared)
            {
                Share(product);
                return;
            }

            for (var column = 0; column < c.Columns; column += GemmPacking.Width)
            {
                product.Tile(0, c.Rows, column);
            }
        }
    }

    private static void Share(BlockedProduct<TLanes, TVector> product)
    {
        var across = Parts(product.columns, GemmPacking.Width);
        var down = Math.Max(Parts(product.rows, MostTileRows), Parts(TilesPerThread * (Workers.Threads - 1), across));
        var height = Parts(Parts(product.rows, down), GroupRows) * GroupRows;
        down = Parts(product.rows, height);

        // From the right, where a triangle is tallest, so that the short tiles fill the gaps at the end.
        Workers.For(across * down, tile =>
        {
            var firstRow = tile % down * height;
            var firstColumn = (across - 1 - (tile / down)) * GemmPacking.Width;
            product.Tile(firstRow, Math.Min(product.rows, firstRow + height), firstColumn);
        });
    }

    private static int Parts(int total, int size) => (total + size - 1) / size;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tile(int firstRow, int endRow, int firstColumn)
    {
        // One cache line more than a power of two, so that the rows do not compete for the same cache sets.
        const int GroupStride = GemmPacking.Depth + 16;
        var width = Math.Min(GemmPacking.Width, columns - firstColumn);
        endRow = upper ? Math.Min(endRow, firstColumn + width) : endRow;
        var packed = GemmPacking.Buffer;
        var group = stackalloc float[GroupRows * GroupStride];
        for (var k = 0; k < depth && firstRow < endRow; k += GemmPacking.Depth)
        {
            var length = Math.Min(GemmPacking.Depth, depth - k);
            Pack(b + (k * rowStrideB) + (firstColumn * columnStrideB), packed, length, width);
            for (var top = firstRow; top < endRow; top += GroupRows)
            {
                var height = Math.Min(GroupRows, endRow - top);
                var left = a + (top * rowStrideA) + (k * columnStrideA);
                var stride = rowStrideA;
                if (columnStrideA != 1)
                {
                    GemmPacking.Transpose(left, columnStrideA, group, GroupStride, length, height);
                    left = group;
                    stride = GroupStride;
                }

                for (var row = 0; row < height; row += PanelRows)
                {
                    var panelRows = Math.Min(PanelRows, height - row);
                    Sweep(top + row, panelRows, firstColumn, width, left + (row * stride), stride, packed, length);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(float* source, float* packed, int length, int width)
    {
        for (var column = 0; column < width; column += PanelColumns, packed += length * PanelColumns)
        {
            var count = Math.Min(PanelColumns, width - column);
            if (count < PanelColumns)
            {
                new Span<float>(packed, length * PanelColumns).Clear();
            }

            if (columnStrideB != 1)
            {
                GemmPacking.Transpose(
                    source + (column * columnStrideB), columnStrideB, packed, PanelColumns, count, length);
            }
            else if (count == PanelColumns)
            {
                // With a constant count the copy compiles to two vector moves.
                GemmPacking.Copy(source + column, rowStrideB, packed, PanelColumns, length, PanelColumns);
            }
            else
            {
                GemmPacking.Copy(source + column, rowStrideB, packed, PanelColumns, length, count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(
        int row, int height, int firstColumn, int width, float* left, nint stride, float* packed, int length)
    {
        var edge = stackalloc float[PanelRows * PanelColumns];
        var start = upper ? Math.Max(0, row - firstColumn) / PanelColumns * PanelColumns : 0;
        for (var column = start; column < width; column += PanelColumns)
        {
            var target = c + (row * strideC) + firstColumn + column;
            var count = width - column;
            if (count >= PanelColumns)
            {
                GemmKernel<TLanes, TVector>.Add(
                    target, strideC, height, left, stride, packed + (column * length), length, scale);
                continue;
            }

            GemmPacking.Copy(target, strideC, edge, PanelColumns, height, count);
            GemmKernel<TLanes, TVector>.Add(
                edge, PanelColumns, height, left, stride, packed + (column * length), length, scale);
            GemmPacking.Copy(edge, PanelColumns, target, strideC, height, count);
        }
    }
}
