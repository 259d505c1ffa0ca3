// The budgets and tolerances of `search`, under the file that uses them. They only steer it: each
// ratio that it reports is that of a game, worked out exactly.
#pragma once

#include <cstddef>
#include <cstdint>

#include <gauntlet/support/clock.hpp>

namespace gauntlet::searching {

// best_trials

inline constexpr std::size_t kFewestJobsOfOneShape = 8;
// Of the optimum.
inline constexpr double kLeastShareInShape = 0.05;

// chain

// A smaller rise of the ratio, relatively, does not count as paying.
inline constexpr double kLeastRise = 1e-6;
// Times are spread out again before their gaps fall below the nine places that are cheap.
inline constexpr double kLeastRoom = 1e-6;
inline constexpr std::size_t kFirstRepeats = 2;
// The share of the time to the next deadline by which offers to a woken player are kept apart.
inline constexpr double kShareBetweenWakes = 1e-3;

// driver

inline constexpr Seconds kSecondsAfterInterrupt(2);
// One part in so many of the budget is kept for shrinking.
inline constexpr int kPartsOfBudget = 6;

// evaluator

inline constexpr std::uint64_t kGamesBetweenSpotChecks = 32;
inline constexpr std::size_t kBitsOfCheapSum = 256;

// explore

// Early generations are small, so that a slow player gets through several.
inline constexpr std::size_t kFirstTasks = 8;
inline constexpr std::size_t kMostTasks = 64;
inline constexpr std::size_t kMostUnfinishedChains = 3;
inline constexpr std::uint64_t kEvaluationsOfTask = 256;
inline constexpr std::uint64_t kOffersOfTask = 2'000;
inline constexpr std::uint64_t kEvaluationsOfChain = 512;
inline constexpr std::uint64_t kOffersOfChain = 20'000;
inline constexpr std::uint64_t kEvaluationsOfOpener = 8;
inline constexpr std::uint64_t kOffersOfOpener = 20'000;
// How many more offers a task gets when they need not go through a pipe.
inline constexpr std::uint64_t kBonusInProcess = 16;
inline constexpr std::uint64_t kEvaluationsOfReweighing = 768;
inline constexpr std::uint64_t kEvaluationsOfErrand = 160;
inline constexpr std::uint64_t kFewestErrands = 4;
// Where jobs have slack, one task in so many has the moves of the other classes, and the survey
// gets one part in so many of the effort.
inline constexpr std::size_t kTasksForEachPlain = 8;
inline constexpr std::uint64_t kEffortForEachSurveyed = 6;
// Beginning a game takes about as long as so many offers.
inline constexpr std::uint64_t kOffersForNewGame = 2;
// The survey gets so many times the effort of all other tasks, while those find nothing.
inline constexpr std::uint64_t kTurnsOfSurvey = 3;

// growth

// Below these, a few lucky steps would pass for a trend.
inline constexpr std::size_t kLeastTellingSize = 8;
inline constexpr int kLeastTellingRatio = 8;

// jobs/balance

// How far a weight stays from a known factor of another, relatively.
inline constexpr double kBesideFactor = 1e-6;
inline constexpr std::size_t kMostFactors = 17;
// The relative width at which a quick bisection ends.
inline constexpr double kRoughBound = 0.03;
inline constexpr double kLeastQuickPromise = 2e-4;
inline constexpr int kTriesToWinBack = 3;
inline constexpr std::size_t kGamesOfBalance = 8;
inline constexpr std::size_t kGamesForBalancedJob = 3;

// jobs/changes

inline constexpr int kChangesDrawn = 16;
// From one round of a chain to the next.
inline constexpr int kLargestGrowth = 30;

// jobs/errands

inline constexpr std::uint64_t kEvaluationsOfSmallInstances = 768;
inline constexpr std::uint64_t kEvaluationsOfRearranging = 128;
inline constexpr std::size_t kErrandsForEachChain = 10;
inline constexpr std::size_t kErrandsForEarlyPlanting = 2;
inline constexpr std::size_t kErrandsForLatePlanting = 10;
// What each job takes off the logarithm of a ratio, when an instance is picked to start from.
inline constexpr double kPriceOfStart = 2e-3;
inline constexpr double kPriceOfLoosened = 8e-3;
inline constexpr double kPriceOfShortStart = 0.02;

// jobs/moves

inline constexpr double kPriceOfJob = 3e-4;
// Of the optimum.
inline constexpr double kShareOfFeather = 2e-3;
// Of the ratio that is wanted. Weights seldom make up for more.
inline constexpr double kLeastShareToBalance = 0.8;
inline constexpr std::size_t kJobsWithoutHaste = 4;
inline constexpr std::size_t kJobsLoosened = 8;
inline constexpr std::size_t kJobsBeforeChain = 4;
inline constexpr std::size_t kJobsOfNewRounds = 12;

// jobs/planted

inline constexpr int kPartsOfLength = 10;
inline constexpr double kWeightOfFeather = 1e-6;
inline constexpr std::size_t kPlantedForEachBalanced = 50;
inline constexpr int kRoundsOfShortChain = 6;
inline constexpr int kRoundsOfLongChain = 40;

// jobs/small

// The largest quotient of two weights that is tried.
inline constexpr double kWidestPair = 50;

// local

// What one more interval must add to the logarithm of the ratio, lest idle ones pile up.
inline constexpr double kPriceOfInterval = 1e-5;
inline constexpr std::size_t kRoomToGrow = 4;
inline constexpr int kBisections = 18;

// mutation

inline constexpr double kEpsilon = 1e-6;
inline constexpr std::size_t kLongestPattern = 8;

// reweigh

inline constexpr std::size_t kMostReweighedOffers = 64;
inline constexpr std::size_t kMostReweighedBranches = 4;
inline constexpr int kProposals = 10;
// The most by which a weight is multiplied or divided.
inline constexpr double kFirstRadius = 16;
// More than the error of the solver, and of rounding to ten digits.
inline constexpr double kMarginOfRow = 2e-8;
inline constexpr double kLeastPromise = 1e-5;

// space

inline constexpr int kSteepestPower = 16;
inline constexpr int kHighestDegree = 10;
inline constexpr int kLargestExponent = 32;

// survey/atlas

// Of logarithms of weights.
inline constexpr double kExactGrain = 1e-3;
inline constexpr double kStreetGrain = 0.02;
inline constexpr double kDistrictGrain = 0.3466;
inline constexpr double kRegionGrain = 1e3;
// A narrower band may be gone when the situation is reached another way.
inline constexpr double kNarrowestBand = 5e-4;
// How far an offer stays from a weight at which two thresholds would meet.
inline constexpr double kNudge = 1.5e-3;
inline constexpr int kDoublingsTried = 4;
inline constexpr double kWhimInherited = 0.7;
inline constexpr double kWhimOfGrid = 1.2;
// Shares of the scale.
inline constexpr double kFeather = 1e-4;
inline constexpr double kLightestCompared = 0.02;
// Above this, a player that sees the scale is taken to have left its constants behind.
inline constexpr double kLargestSeenScale = 2e3;
inline constexpr std::size_t kReturnsBeforeTrust = 40;
inline constexpr std::size_t kRevisitedForEachAmbiguous = 8;

// survey/leads

inline constexpr double kLeastBetterLead = 2e-5;
// The share of a game's weight that its beginning must have, to be played. Nor is a game followed
// once its scale is less than this share.
inline constexpr double kLeastTellingShare = 5e-5;
inline constexpr std::size_t kFewestSweeps = 8;
inline constexpr std::size_t kMostSweeps = 1'000;
inline constexpr std::size_t kPatienceOfSweeps = 40;
inline constexpr double kLeastRiseOfSweeps = 1e-4;
inline constexpr std::size_t kRoadsSweptInUpdate = 2'000'000;
inline constexpr std::size_t kSweepsOfFutures = 4;

// survey/lens

inline constexpr std::size_t kSightTests = 24;
inline constexpr std::size_t kOffersOfSightTest = 14;

// survey/route

// As shares of the scale.
inline constexpr double kLightestProbed = 2e-3;
inline constexpr double kHeaviestProbed = 1e4;
inline constexpr int kCorrections = 8;

// survey/survey

inline constexpr int kMostCare = 3;
inline constexpr int kFinestSteps = 16;
inline constexpr std::size_t kMostRoads = 250'000;
inline constexpr int kMostFailedTravels = 3;
inline constexpr std::size_t kMostVisits = 8'000;
inline constexpr std::size_t kFewestVisitsOfRound = 16;
// Each round plans over the whole atlas, so rounds grow with it.
inline constexpr std::size_t kVisitsForEachNew = 14;
// Where scenes are trusted, one visit in so many tests that.
inline constexpr std::size_t kVisitsForEachDoubt = 16;
inline constexpr std::size_t kLongestRoute = 2'000;
// A long route waits until the visits have cost about as much.
inline constexpr std::size_t kLegsForEachVisit = 20;
inline constexpr std::size_t kMostTellingFactors = 3;
inline constexpr int kMostSwitchesForeseen = 3;
inline constexpr std::size_t kEnoughFactors = 15;
inline constexpr double kLargestTellingFactor = 40;
inline constexpr double kLeastRiseForTravel = 3e-4;
// Beyond this the other tasks do better.
inline constexpr double kHighestSurveyedRatio = 1'000;
inline constexpr double kLeastScale = 1e-5;
inline constexpr double kGreatestScale = 1e10;
inline constexpr double kReachOfRemote = 1e3;
inline constexpr std::size_t kMostRemoteVisits = 400;
// What is taken off a road's prospect, so that the survey spreads out and keeps its games short.
inline constexpr double kPriceOfDistrict = 0.01;
inline constexpr double kPriceOfStreet = 0.03;
inline constexpr double kPriceOfDepth = 0.002;

// thresholds

// A guessed threshold is tried so far to either side, relatively. Bisection must end closer than
// that.
inline constexpr double kBesideThreshold = 1e-5;
inline constexpr int kGuessesForThreshold = 8;
inline constexpr std::size_t kMostHunches = 256;
inline constexpr std::size_t kHunchesTried = 32;
inline constexpr std::size_t kHitsOfGoodHunch = 8;
inline constexpr double kLeastSecondTerm = 0.01;

}  // namespace gauntlet::searching
