// The limits, budgets and tolerances of `ratio`, under the file that uses them. They decide how
// much is proved and how soon. None can make a bound false, since the checker judges it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include <gauntlet/support/clock.hpp>

namespace gauntlet::bounding {

// bars/

// A table has an entry for each set of a place's weights.
inline constexpr std::size_t kMostWeightsForBars = 8;
// Of the probabilities' common denominator, so that leads fit into machine words.
inline constexpr std::int64_t kFinestCoinForBars = 1'000'000'000;
inline constexpr std::size_t kMostPositionsForBars = 400'000;
inline constexpr int kOrdersOfNearTies = 40;
inline constexpr std::size_t kFirstRoundsOfPlay = 32;

// certifier

// Most players are done before the first.
inline constexpr Seconds kShortestPause(1);

// cone_bounds

inline constexpr double kNoShare = 1e-8;
inline constexpr double kRounding = 1e-9;
// Once the gap is closed, a few more rounds often turn the bound into the exact ratio.
inline constexpr int kRoundsForExactness = 12;
inline constexpr int kMostRoundsWithoutMixing = 40;
inline constexpr int kWalksOnTrueFlow = 8;
inline constexpr Seconds kPauseBetweenGames(1);
inline constexpr Seconds kShortestHunt(0.5);  // for a family with no limit, between two cuts
inline constexpr int kDetours = 20;
inline constexpr std::size_t kStepsOfWalk = 600;
inline constexpr std::size_t kLongestWalk = 150'000;
inline constexpr std::size_t kLongestWalkWithSlack = 2000;  // for the limit on the exact optimum
// Beyond this, the simplex method only finishes what an estimate began.
inline constexpr std::size_t kMostRowsOfSmallProgram = 2000;
// Beyond this it takes so long that an estimate is proved as it is, if that meets the aim.
inline constexpr std::size_t kMostRowsForSimplex = 200'000;
inline constexpr int kRoundsBetweenLargeWalks = 3;
// The larger the program, the more estimates one precise solution costs.
inline constexpr std::size_t kMostStalledEstimates = 3;
inline constexpr std::size_t kRowsForOneMoreStall = 40'000;
inline constexpr double kNearlyClosed = 0.02;

// game_graph

// Simulation takes a bit for each pair of classes, and more than quadratic time.
inline constexpr std::size_t kMostClassesToCompare = 8000;

// levels

inline constexpr std::size_t kMostClassesOfCourse = 4000;
inline constexpr std::size_t kMostArcsOfLevelGame = 3'000'000;
inline constexpr int kLongestReach = 64;
inline constexpr std::int64_t kGridOfLevels = 1'000'000'000'000;
// By one part in so many a larger game must lower the bound.
inline constexpr int kGainToKeep = 100'000;
inline constexpr int kGainToGoOn = 500;
inline constexpr double kGivenAway = 1e-7;
inline constexpr double kLeastSureShare = 1e-6;

// part_bounds
inline constexpr std::size_t kMostGroups = 200;
// With fewer branches the whole is tried first, since it usually closes.
inline constexpr std::size_t kBranchesForPartsFirst = 4;

// pattern/

inline constexpr int kWalksForPattern = 4;
inline constexpr double kShrinkingForPattern = 1e-3;
inline constexpr std::size_t kStepsForPattern = 100;
inline constexpr std::size_t kMostOffersOfPart = 5;
inline constexpr std::size_t kOpeningsOfBlock = 8;
inline constexpr std::size_t kMostOutlines = 300;
inline constexpr int kLargestDenominator = 1000;  // of a factor
inline constexpr std::size_t kRoundsOfOutline = 3;
// The games that confirm a pattern.
inline constexpr std::size_t kFewRounds = 4;
inline constexpr std::size_t kManyRounds = 25;
inline constexpr std::int64_t kEpsilonsInOne = 1'000'000'000;

// potential/coarsen

inline constexpr int kMostAttempts = 150;

// potential/cuts

inline constexpr double kOnPlane = 1e-8;
inline constexpr double kLeastImbalance = 1e-6;
// The true potential bends at the walls of pieces, and where streams meet. Cuts elsewhere only
// creep up on those places.
inline constexpr double kBonusForBend = 2;
// Any cut that stops the flow will do, so its simplicity counts for more than how much it stops.
inline constexpr double kExponentOfImbalance = 0.1;
// The rest are for an estimated flow.
inline constexpr std::size_t kCutsOfAnyRound = 40;
inline constexpr std::size_t kCellsForOneMoreCut = 5;
inline constexpr double kLeastShareOfMismatch = 0.01;  // of that of the worst cell
inline constexpr double kLeastShareStopped = 0.3;      // of the cell's own mismatch
inline constexpr std::size_t kLeadingPassages = 8;

// potential/invariants

inline constexpr int kMostRisesOfInvariant = 6;

// potential/planes

inline constexpr std::size_t kMostSpansTried = 400;
inline constexpr double kSteepestRatio = 1e6;

// potential/potential

inline constexpr double kLeastFlow = 1e-10;
inline constexpr double kErrorOfEstimate = 1e-4;
inline constexpr double kLeastEstimatedFlow = 1e-4;
inline constexpr double kReachFromEstimate = 1e-3;
// What a proof from an estimate gives up of its share, so that few rows are tight.
inline constexpr double kRoomOfEstimate = 1e-3;
inline constexpr double kErrorWithRoom = 1e-8;

// proof/shortening

inline constexpr std::size_t kMostSituations = 1500;
inline constexpr std::size_t kMostRowsToSolve = 150;
inline constexpr std::size_t kMostHeirs = 4;
// In transitions linked and inequalities solved.
inline constexpr std::size_t kMostWorkOnProof = 250'000;

// proof/writing

inline constexpr std::size_t kMostPieces = 2500;
inline constexpr std::size_t kMostPositions = 5000;
inline constexpr std::size_t kMostRows = 100;
inline constexpr std::size_t kMostRowsInSummary = 48;

// run

inline constexpr Seconds kShortestTracing(3);
inline constexpr Seconds kShortestForParts(1);
inline constexpr Seconds kShortestExplanation(10);
inline constexpr Seconds kUsualSearch(10);
inline constexpr Seconds kShortestSearch(0.2);
inline constexpr Seconds kShortestCrossCheck(0.25);
inline constexpr std::size_t kGamesBesideMachine = 40;
inline constexpr std::size_t kMostOffersOfShortInstances = 12;

// scope

inline constexpr std::size_t kMostFlexibleJobs = 4;
inline constexpr std::size_t kMostSimultaneousJobs = 4;

// trace/algebra

inline constexpr int kFarthestFloor = 200;

// trace/case_oracle

inline constexpr std::size_t kDeepestTree = 100;
inline constexpr std::size_t kMostComparisons = 100'000;
inline constexpr int kLongestPeriod = 64;
// Beyond these two, a comparison of times may be taken to go either way.
inline constexpr int kFinestResolution = 24;
inline constexpr int kFarthestHorizon = 12;
inline constexpr int kLargestModulus = 40;  // see Level::kOfZero
inline constexpr int kLargestGapOfLevels = 1000;
inline constexpr int kFarthestAlarm = 1000;

// trace/cross_check

inline constexpr std::size_t kOffersOfShortGame = 14;
inline constexpr std::size_t kOffersOfLongGame = 1100;
inline constexpr std::size_t kJobsThatMayCrowd = 100;
inline constexpr std::size_t kMostUntouchedGames = 8;
inline constexpr std::size_t kLongestWeight = 120;  // in bits
inline constexpr std::size_t kMostLevelsOfWeight = 6;

// trace/tracer

inline constexpr std::size_t kMostPlaces = 2500;
inline constexpr std::size_t kMostPlacesOfOneShape = 150;
inline constexpr std::size_t kMostNodesOfPlace = 20'000;
inline constexpr std::size_t kMostWeightsOfPlace = 12;
inline constexpr std::size_t kMostRememberedWeights = 5;  // beside one for each branch
inline constexpr std::size_t kMostKeptTimes = 12;
inline constexpr std::size_t kMostTracedPositions = 200'000;
inline constexpr std::size_t kStatesToCompare = 60;

// trials

// What a real game may take beyond the budget, so that the last instance found still counts.
inline constexpr Seconds kTimeForLastGame(1);
inline constexpr std::size_t kOffersOfFamily = 400;

// witness/families

// What the last two of these rounds differ by must go on for ever.
inline constexpr std::size_t kRoundsUnrolled = 4;
inline constexpr int kMostCyclesInRound = 4;
inline constexpr int kLongestShift = 24;
inline constexpr std::size_t kLongestDetour = 4;

// witness/timetable

inline constexpr std::size_t kMostWorkOnTimes = 100'000'000;
// Each is tried as the room that a strict demand gets, where lengths must fall as weights rise.
inline constexpr std::array kInverseRooms{1, 1000, 1'000'000};

// witness/walk

inline constexpr double kNegligible = 1e-9;
inline constexpr double kSameDirection = 1e-6;
inline constexpr double kLargestGrowth = 1e30;

// witness/witness

inline constexpr int kMostDigits = 40;
inline constexpr int kRatioToShowNoLimit = 1000;

}  // namespace gauntlet::bounding
