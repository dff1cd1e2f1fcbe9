#pragma once

#include "CoreMinimal.h"
#include "SurfletTypes.generated.h"

/** An array for a recipe's image(name, ...), with X changing fastest. */
USTRUCT(BlueprintType)
struct SURFLET_API FSurfletImage
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Image")
	FString Name;

	/** With a Z of 0 the image is 2D. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Image")
	FIntVector Count = FIntVector(1, 1, 0);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Image")
	TArray<float> Values;
};

/** A number that a recipe names, and which can therefore be overridden. */
USTRUCT(BlueprintType)
struct SURFLET_API FSurfletNumber
{
	GENERATED_BODY()

	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Number")
	FString Name;

	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Number")
	double Value = 0;

	/** Whether it is worked out from other names, so that an override would stop it from following them. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Number")
	bool bIsDerived = false;
};

/** The values of one of a recipe's results. Blueprints have no arrays of arrays. */
USTRUCT(BlueprintType)
struct SURFLET_API FSurfletResult
{
	GENERATED_BODY()

	UPROPERTY(BlueprintReadOnly, Category = "Result")
	TArray<float> Values;
};

/** One of the points of a scattering. */
USTRUCT(BlueprintType)
struct SURFLET_API FSurfletPoint
{
	GENERATED_BODY()

	/** In 2D, Z is 0. */
	UPROPERTY(BlueprintReadOnly, Category = "Point")
	FVector Position = FVector(0, 0, 0);

	/** The same whichever box holds the point. Its bits are random, so they can choose a tree's kind, size and turn. */
	UPROPERTY(BlueprintReadOnly, Category = "Point")
	int64 Id = 0;
};
