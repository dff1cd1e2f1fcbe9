#pragma once

#include "CoreMinimal.h"
#include "SurfletSettings.generated.h"

// Each enumeration is in the order of its constants in surflet.h, which describes them.

UENUM(BlueprintType)
enum class ESurfletKind : uint8
{
	Simplex,
	SimplexValue,
	Perlin,
	Value,
	Cellular,
	Flow,
	Surflets,
	White,
	Psrdnoise,
	ClassicSimplex,
	ClassicPerlin,
	SuperSimplex,
	ValueCubic,
	Voronoise,
	Gabor,
};

UENUM(BlueprintType)
enum class ESurfletFractal : uint8
{
	None,
	Fbm,
	Turbulence,
	Ridged,
	Eroded,
};

UENUM(BlueprintType)
enum class ESurfletMetric : uint8
{
	Euclidean,
	Manhattan,
	Chebyshev,
};

UENUM(BlueprintType)
enum class ESurfletCellularOutput : uint8
{
	F1,
	F2,
	F2MinusF1,
	CellValue,
	Edge,
	F3,
	F4,
};

UENUM(BlueprintType)
enum class ESurfletFlowGrid : uint8
{
	Aligned,
	Perlin,
};

UENUM(BlueprintType)
enum class ESurfletRotation : uint8
{
	Exact,
	Fast,
};

UENUM(BlueprintType)
enum class ESurfletFalloff : uint8
{
	Quintic,
	Cubic,
	Wide,
};

UENUM(BlueprintType)
enum class ESurfletShape : uint8
{
	Separable,
	Radial,
};

UENUM(BlueprintType)
enum class ESurfletVectors : uint8
{
	Circle,
	Edges,
	Value,
};

UENUM(BlueprintType)
enum class ESurfletLattice : uint8
{
	Square,
	Simplex,
};

UENUM(BlueprintType)
enum class ESurfletHash : uint8
{
	Default,
	Permutation,
	Xor,
	Tea,
};

/** One noise, alone or under a fractal. Options that belong to other kinds are ignored. Lengths are in centimetres. */
USTRUCT(BlueprintType)
struct SURFLET_API FSurfletSettings
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise")
	ESurfletKind Kind = ESurfletKind::Simplex;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise")
	int64 Seed = 0;

	/** Cells to a centimetre: 0.01 makes features a metre across. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise")
	double Frequency = 0.01;

	/** Multiplies the frequency along each axis. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise")
	FVector4 FrequencyScale = FVector4(1, 1, 1, 1);

	/** The length after which the noise repeats along each axis, or 0 for none. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise")
	FVector Period = FVector(0, 0, 0);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Fractal")
	ESurfletFractal Fractal = ESurfletFractal::None;

	/** 1 to 24. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Fractal")
	int32 Octaves = 4;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Fractal")
	double Lacunarity = 2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Fractal")
	double Gain = 0.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Fractal")
	double Erosion = 1;

	/** 0 to 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cellular")
	double CellularJitter = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cellular")
	ESurfletMetric Metric = ESurfletMetric::Euclidean;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cellular")
	ESurfletCellularOutput CellularOutput = ESurfletCellularOutput::F1;

	/** The gradients turn by Angle + Spin * Time radians. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Flow")
	double Angle = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Flow")
	double Spin = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Flow")
	ESurfletFlowGrid FlowGrid = ESurfletFlowGrid::Aligned;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Flow")
	ESurfletRotation Rotation = ESurfletRotation::Exact;

	/** 0 to 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Surflets")
	double SurfletsJitter = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Surflets")
	ESurfletFalloff Falloff = ESurfletFalloff::Quintic;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Surflets")
	ESurfletShape Shape = ESurfletShape::Separable;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Surflets")
	ESurfletVectors Vectors = ESurfletVectors::Circle;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Surflets")
	ESurfletLattice Lattice = ESurfletLattice::Square;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Surflets")
	ESurfletHash Hash = ESurfletHash::Default;

	/** 0.6 as published, or 0.5, which has no creases. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Classic")
	double Radius2 = 0.6;
};
