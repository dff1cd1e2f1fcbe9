#include "SurfletAsyncFill.h"

#include "Async/Async.h"
#include "SurfletPieces.h"
#include "UObject/Package.h"

USurfletAsyncFill* USurfletAsyncFill::FillGridAsync(UObject* WorldContextObject, USurfletGenerator* Generator, const FSurfletGrid& Grid)
{
	USurfletAsyncFill* Action = NewObject<USurfletAsyncFill>(GetTransientPackage());
	Action->Source = Generator;
	Action->Samples = Grid;
	Action->RegisterWithGameInstance(WorldContextObject);
	return Action;
}

void USurfletAsyncFill::Activate()
{
	if (Source == nullptr)
	{
		UE_LOG(LogSurflet, Error, TEXT("Fill Grid Async was given no generator"));
		End(false, TArray<float>());
		return;
	}
	// The task has a copy of its own, since every object may be destroyed while it runs, as when play ends.
	surflet::Result<surflet::Generator> Copy = Source->GetNative().with_simd_cap(Source->GetNative().simd_level());
	if (!SurfletPrivate::Succeeded(Copy))
	{
		End(false, TArray<float>());
		return;
	}
	const TWeakObjectPtr<USurfletAsyncFill> Action(this);
	AsyncTask(ENamedThreads::AnyBackgroundThreadNormalTask, [Action, Native = MoveTemp(*Copy), Grid = Samples]()
	{
		TArray<float> Values;
		const bool bFilled = SurfletPrivate::FillValues(Native, Grid, Values);
		AsyncTask(ENamedThreads::GameThread, [Action, bFilled, Filled = MoveTemp(Values)]()
		{
			if (USurfletAsyncFill* Living = Action.Get())
			{
				Living->End(bFilled, Filled);
			}
		});
	});
}

void USurfletAsyncFill::End(bool bFilled, const TArray<float>& Values)
{
	(bFilled ? Completed : Failed).Broadcast(Values);
	SetReadyToDestroy();
}
