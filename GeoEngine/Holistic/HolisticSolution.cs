using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// What a finished holistic inversion says at the soundings and on grids. An instance is for one thread.
/// </summary>
internal sealed class HolisticSolution(HolisticProblem problem, HolisticState result, IForwardModel forward)
{
    private readonly SampleHeight _heights = new(forward);

    /// <summary>
    /// Settings to appraise a given model with, which gives its misfit, uncertainty, depth of investigation and flags.
    /// </summary>
    public InversionSettings Appraisal(InversionSettings settings) =>
        settings with
        {
            Thicknesses = problem.Thicknesses,
            BlockyLayers = null,
            TotalField = false,
            Geometry = [],
            AmplitudePairs = [],
        };

    /// <summary>The model at a position; null outside the mesh.</summary>
    public LayeredEarth? EarthAt(double easting, double northing) => problem.EarthAt(result.Nodes, easting, northing);

    /// <summary>
    /// A sounding with its errors taken out and its height corrected, and with its model given.
    /// </summary>
    public Sounding Calibrate(Sounding measured, LayeredEarth earth, CalibrationPlace place)
    {
        double[] data = [.. measured.Secondary];
        problem.Calibration.Undo(result.Calibration, place, data);

        SoundingGeometry geometry = measured.Geometry;
        geometry[GeometryElement.TxHeight] += result.Calibration[problem.Calibration.HeightIndex];
        if (result.HeightVariance > 0 && measured.Fault is null)
        {
            geometry[GeometryElement.TxHeight] += _heights.Correction(
                earth,
                geometry,
                data,
                measured.Noise,
                result.HeightVariance
            );
        }

        return measured with
        {
            Secondary = data,
            Geometry = geometry,
            Given = earth,
        };
    }

    /// <summary>The model at the centre of each cell.</summary>
    /// <param name="kept">The cells to fill; null for all.</param>
    public LayerGrids ToGrids(GridGeometry geometry, bool[]? kept, Work work)
    {
        Grid[] grids = [.. Enumerable.Range(0, problem.Node.Count).Select(_ => Grid.Empty(geometry))];
        work.For(geometry.Rows, FillRow);
        return new LayerGrids(grids[problem.Node.Conductivities.Range], grids[problem.Node.Thicknesses.Range]);

        void FillRow(int row)
        {
            for (int column = 0; column < geometry.Columns; column++)
            {
                int cell = row * geometry.Columns + column;
                if (kept?[cell] == false)
                    continue;
                double[] logs = problem.Mesh.Evaluate(
                    result.Nodes,
                    problem.Node,
                    geometry.Easting(column),
                    geometry.Northing(row)
                ) ?? [];
                for (int place = 0; place < logs.Length; place++)
                    grids[place].Values[cell] = (float)Math.Exp(logs[place]);
            }
        }
    }
}

/// <summary>A grid for each layer of a model, from the top: in S/m, and in metres if thicknesses were solved.</summary>
internal sealed record LayerGrids(Grid[] Conductivities, Grid[] Thicknesses);
