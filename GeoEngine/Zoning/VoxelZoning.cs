using GisAem.GeoEngine.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace GisAem.GeoEngine.Zoning;

/// <summary>
/// Divides voxels into zones of like values, as in section 2.4 of Foged et al. (2014): the variables are standardised
/// and weighted, turned into principal components with none dropped, and given to k-means.
/// </summary>
internal sealed class VoxelZoning
{
    /// <summary>How many zones there are, unless the user says otherwise: as at Norsminde in the paper.</summary>
    public const int DefaultZones = 5;

    /// <summary>The number of starts, of which the best is kept: also as in the paper.</summary>
    public const int DefaultRestarts = 12;

    /// <summary>The seed of those starts, likewise.</summary>
    public const int DefaultSeed = 1;

    /// <summary>The largest number of zones that is rated, likewise.</summary>
    public const int DefaultMostRated = 10;

    // A rating needs no more voxels and starts than these.
    private const int RatingSample = 20_000;
    private const int RatingRestarts = 4;

    // For each variable, its value in each voxel.
    private readonly double[][] _scaled;

    // The voxels that have every variable, and the principal components of one after another.
    private readonly int[] _complete;
    private readonly double[] _components;

    // A column for each principal component, with its direction among the variables.
    private readonly Matrix<double> _axes;

    /// <summary>Refuses variables that have fewer than two voxels in common.</summary>
    public VoxelZoning(IReadOnlyList<ZoningVariable> variables)
    {
        IEnumerable<int> voxels = Enumerable.Range(0, variables[0].Values.Length);
        _complete = [.. voxels.Where(voxel => variables.All(variable => double.IsFinite(variable.Values[voxel])))];
        if (_complete.Length < 2)
            throw new InputException("The variables have no voxels in common, so there is nothing to cluster.");
        _scaled = [.. variables.Select(variable => variable.Scaled(_complete))];

        Evd<double> eigen = Matrix<double>
            .Build.Dense(Dimensions, Dimensions, SumOfProducts)
            .Evd(Symmetricity.Symmetric);
        _axes = eigen.EigenVectors;
        Shares = [.. eigen.EigenValues.Select(value => value.Real / eigen.D.Trace()).Reverse()];

        Matrix<double> data = Matrix<double>.Build.Dense(Dimensions, _complete.Length, (variable, i) =>
            _scaled[variable][_complete[i]]
        );
        _components = _axes.TransposeThisAndMultiply(data).ToColumnMajorArray();
    }

    /// <summary>Each principal component's share of the variance, the largest first.</summary>
    public double[] Shares { get; }

    private int Dimensions => _scaled.Length;

    /// <summary>Gives a zone to every voxel that has the first variable.</summary>
    /// <param name="orderBy">The variable with whose mean the zones' numbers rise, so that reruns agree.</param>
    public Zones Divide(int zones, int seed, int restarts, int orderBy, Work work)
    {
        KMeans fit = KMeans.Fit(_components, Dimensions, zones, seed, restarts, work);
        double[][] centres = Array.ConvertAll(fit.Centres, ToVariables);
        int[] order = [.. Enumerable.Range(0, zones).OrderBy(zone => centres[zone][orderBy])];
        int[] numbers = new int[_scaled[0].Length];
        foreach (var (voxel, label) in _complete.Zip(fit.Labels))
            numbers[voxel] = Array.IndexOf(order, label) + 1;

        // In a gap of the survey only the bores speak, so a voxel there joins the zone that is nearest in what it has.
        double[][] orderedCentres = Array.ConvertAll(order, zone => centres[zone]);
        for (int voxel = 0; voxel < numbers.Length; voxel++)
        {
            if (numbers[voxel] == Zones.None && double.IsFinite(_scaled[0][voxel]))
                numbers[voxel] = NearestCentre(voxel, orderedCentres) + 1;
        }
        return new Zones(numbers, zones, fit.Inertia);
    }

    /// <summary>How well each number of zones, from two up to a limit, suits a sample of the voxels.</summary>
    public IEnumerable<ZoningValidity> RateUpTo(int mostZones, int seed, Work work)
    {
        double[][] sample = [.. GoldenSample.Of(_components.Chunk(Dimensions), _complete.Length, RatingSample)];
        double[] points = [.. sample.SelectMany(point => point)];
        for (int zones = 2; zones <= mostZones; zones++)
            yield return ZoningValidity.Of(sample, KMeans.Fit(points, Dimensions, zones, seed, RatingRestarts, work));
    }

    private double SumOfProducts(int first, int second) =>
        _complete.Sum(voxel => _scaled[first][voxel] * _scaled[second][voxel]);

    private double[] ToVariables(double[] components) => (_axes * CreateVector.Dense(components)).ToArray();

    private int NearestCentre(int voxel, double[][] centres) =>
        Enumerable.Range(0, centres.Length).MinBy(zone => SquaredDistance(voxel, centres[zone]));

    /// <summary>Over those variables that the voxel has.</summary>
    private double SquaredDistance(int voxel, double[] centre) =>
        _scaled
            .Select((values, variable) => Math.Pow(values[voxel] - centre[variable], 2))
            .Where(double.IsFinite)
            .Sum();
}
