using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// How well a survey's data can tell its calibration from its ground. A mesh gives each piece of line, a node spacing
/// long, an earth of its own. Only what no such earth can imitate counts, which is mostly how the response changes with
/// the flying height within the piece.
/// </summary>
/// <remarks>
/// It treats the survey as one day and one flight, whose biases do not drift. What all days and flights share is the
/// part that is hard to tell.
/// </remarks>
internal sealed class CalibrationEvidence
{
    // In natural logarithms: how far the ground of the whole survey may lie from the pieces' models.
    private const double GroundDeviation = 2.3;

    // The data tell a parameter if they bring its deviation down to this share of its prior's.
    private const double TellingShare = 0.5;

    // Redundancies are tried from 1, each this many times the last.
    private const double RedundancyStep = 1.25;
    private const int RedundanciesTried = 50;

    private static readonly Derivatives Wanted = new(Conductivity: true, Thickness: false, [GeometryElement.TxHeight]);

    // Of the height, then the gains, the phases and one knot's biases, in the order of the layout.
    private readonly Matrix<double> _information;

    /// <param name="pieces">A sample of the survey's pieces of line.</param>
    /// <param name="soundings">How many the whole survey has.</param>
    public CalibrationEvidence(IForwardModel forward, int pairs, IReadOnlyList<LinePieceFit> pieces, long soundings)
    {
        Common = Calibration.Common(pairs);
        _information = Matrix<double>.Build.Dense(Common.Count, Common.Count);
        double wholeOverSample = (double)soundings / Math.Max(1, pieces.Sum(piece => piece.Soundings.Length));

        // An error of the ground that all pieces share does not average out, so they share one prior too.
        double groundPrecision = 1 / (GroundDeviation * GroundDeviation * pieces.Count * wholeOverSample);
        foreach (LinePieceFit piece in pieces)
            _information += wholeOverSample * InformationIn(piece, forward, groundPrecision);
    }

    /// <summary>The order of the parameters that all days and flights share.</summary>
    public Calibration Common { get; }

    /// <summary>The standard deviation of the error that is left in each of them.</summary>
    /// <param name="priors">Their prior deviations; zero for one that is known.</param>
    /// <param name="redundancy">By how much the data overstate what they know.</param>
    /// <param name="held">Those that are not solved. They keep their errors, which the others partly take up.</param>
    public double[] Deviations(double[] priors, double redundancy, int[] held)
    {
        // In units of the priors, the prior's own precision is the identity.
        Matrix<double> scale = Matrix<double>.Build.DenseOfDiagonalArray(priors);
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(priors.Length);
        Matrix<double> precision = scale * _information * scale / redundancy + identity;

        // The errors solve precision·error = noise, but a held one's equation is that it keeps its own prior's error.
        Matrix<double> equations = precision.Clone();
        Matrix<double> ofNoise = precision.Clone();
        foreach (int index in held)
        {
            equations.SetRow(index, identity.Row(index));
            ofNoise.SetRow(index, identity.Row(index));
            ofNoise.SetColumn(index, identity.Column(index));
        }

        Matrix<double> inverse = equations.Inverse();
        Vector<double> variances = (inverse * ofNoise).TransposeAndMultiply(inverse).Diagonal();
        return [.. variances.Select((variance, index) => priors[index] * Math.Sqrt(variance))];
    }

    /// <summary>
    /// For each common parameter, the largest redundancy at which the data still tell it. It is zero if they never do,
    /// and infinite for one that is not solved anyway.
    /// </summary>
    public double[] LargestRedundancies(double[] priors)
    {
        double[] largest = Array.ConvertAll(priors, prior => prior > 0 ? 0 : double.PositiveInfinity);
        for (int trial = 0; trial < RedundanciesTried; trial++)
        {
            double redundancy = Math.Pow(RedundancyStep, trial);
            foreach (int index in Enumerable.Range(0, priors.Length).Except(Untold(priors, redundancy)))
                largest[index] = Math.Max(largest[index], redundancy);
        }
        return largest;
    }

    // To hold one makes others less certain, so they are judged again until no more are added.
    private int[] Untold(double[] priors, double redundancy)
    {
        int[] held = [];
        while (true)
        {
            double[] deviations = Deviations(priors, redundancy, held);
            IEnumerable<int> all = Enumerable.Range(0, priors.Length);
            int[] untold = [.. all.Where(index => deviations[index] > TellingShare * priors[index]).Union(held)];
            if (untold.Length == held.Length)
                return held;
            held = untold;
        }
    }

    // The Schur complement of the piece's earth in its normal equations.
    private Matrix<double> InformationIn(LinePieceFit piece, IForwardModel forward, double groundPrecision)
    {
        int layers = piece.Earth.Count;
        int data = forward.DataCount;
        Matrix<double> byEarth = Matrix<double>.Build.Dense(piece.Soundings.Length * data, layers);
        Matrix<double> byCalibration = Matrix<double>.Build.Dense(byEarth.RowCount, Common.Count);
        Response response = new(data);
        foreach (var (index, sounding) in piece.Soundings.Index())
        {
            forward.Predict(piece.Earth, sounding.Geometry, Wanted, response);
            for (int datum = 0; datum < data; datum++)
            {
                double weight = 1 / sounding.Noise[datum];
                if (!double.IsFinite(weight + sounding.Secondary[datum]))
                    continue;
                for (int layer = 0; layer < layers; layer++)
                    byEarth[index * data + datum, layer] = weight * response.SecondaryDerivative(layer)[datum];
                byCalibration.SetRow(
                    index * data + datum,
                    Array.ConvertAll(Slopes(response, datum, layers), slope => weight * slope)
                );
            }
        }

        Matrix<double> ofEarth =
            byEarth.TransposeThisAndMultiply(byEarth) + groundPrecision * Matrix<double>.Build.DenseIdentity(layers);
        Matrix<double> coupling = byEarth.TransposeThisAndMultiply(byCalibration);
        return byCalibration.TransposeThisAndMultiply(byCalibration)
            - coupling.TransposeThisAndMultiply(ofEarth.Solve(coupling));
    }

    // Of one datum by each parameter, from equation 1 of Brodie and Sambridge (2009).
    private double[] Slopes(Response response, int datum, int heightRow)
    {
        double[] slopes = new double[Common.Count];
        slopes[Common.HeightIndex] = response.SecondaryDerivative(heightRow)[datum];
        int pairs = Common.Pairs;
        if (pairs == 0)
            return slopes;

        int pair = datum % pairs;
        bool isInPhase = datum < pairs;
        slopes[Common.GainIndex(pair)] = response.Secondary[datum];
        slopes[Common.PhaseIndex(day: 0, pair)] = isInPhase
            ? -response.Secondary[pairs + pair]
            : response.Secondary[pair];
        slopes[Common.BiasIndex(knot: 0, datum)] = 1;
        return slopes;
    }
}

/// <summary>Consecutive soundings over one node spacing, and a model of the ground under them.</summary>
internal sealed record LinePieceFit(Sounding[] Soundings, LayeredEarth Earth);
