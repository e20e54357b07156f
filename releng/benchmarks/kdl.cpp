// Times Orocos KDL on a problem that it reads from standard input (see Kdl.java), and prints one
// figure a line. Times are the best of several passes, in nanoseconds a call.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <string>
#include <vector>

#include <kdl/chain.hpp>
#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainjnttojacsolver.hpp>

namespace {

constexpr double kTolerance = 1e-5;

struct Problem {
  KDL::Chain chain;
  std::vector<double> lower, upper;
  std::vector<KDL::JntArray> joints;
  std::vector<KDL::Frame> targets;
};

KDL::Frame readFrame() {
  KDL::Frame frame;
  for (double& value : frame.M.data) std::cin >> value;
  for (double& value : frame.p.data) std::cin >> value;
  return frame;
}

Problem readProblem() {
  Problem problem;
  unsigned size = 0, count = 0;
  std::cin >> size >> count;
  for (unsigned i = 0; i < size; i++) {
    KDL::Frame origin = readFrame();
    KDL::Vector axis;
    double lower, upper;
    std::cin >> axis[0] >> axis[1] >> axis[2] >> lower >> upper;
    KDL::Joint joint(origin.p, origin.M * axis, KDL::Joint::RotAxis);
    problem.chain.addSegment(KDL::Segment(joint, origin));
    problem.lower.push_back(lower);
    problem.upper.push_back(upper);
  }
  problem.chain.addSegment(KDL::Segment(KDL::Joint(KDL::Joint::Fixed), readFrame()));
  for (unsigned i = 0; i < count; i++) {
    KDL::JntArray q(size);
    for (unsigned j = 0; j < size; j++) std::cin >> q(j);
    problem.joints.push_back(q);
    problem.targets.push_back(readFrame());
  }
  return problem;
}

template <typename Call>
double nanosecondsEach(size_t count, int passes, Call call) {
  double best = INFINITY;
  for (int pass = 0; pass < passes; pass++) {
    auto start = std::chrono::steady_clock::now();
    for (size_t i = 0; i < count; i++) call(i);
    std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
    best = std::min(best, taken.count() / count);
  }
  return best;
}

bool reaches(const Problem& problem, const KDL::JntArray& q, size_t target, double tolerance) {
  KDL::Frame tip;
  KDL::ChainFkSolverPos_recursive(problem.chain).JntToCart(q, tip);
  return KDL::Equal(tip, problem.targets[target], tolerance);
}

// LMA knows no ranges, so its answers may first be shifted by whole turns.
bool inRange(const Problem& problem, const KDL::JntArray& q) {
  for (unsigned i = 0; i < q.rows(); i++) {
    double turns = std::ceil((problem.lower[i] - q(i)) / (2 * M_PI));
    if (!(q(i) + turns * 2 * M_PI <= problem.upper[i])) return false;
  }
  return true;
}

void timeLma(const Problem& problem) {
  size_t count = problem.targets.size();
  KDL::JntArray middle(problem.lower.size());
  for (unsigned i = 0; i < middle.rows(); i++) middle(i) = (problem.lower[i] + problem.upper[i]) / 2;
  // Equal weights, so that the tolerance holds for the orientation too.
  KDL::ChainIkSolverPos_LMA lma(problem.chain, Eigen::Matrix<double, 6, 1>::Ones(), kTolerance);
  std::vector<KDL::JntArray> answers(count, middle);
  auto solve = [&](size_t i) { lma.CartToJnt(middle, problem.targets[i], answers[i]); };
  std::cout << "LMA " << nanosecondsEach(count, 3, solve) << "\n";
  double solved = 0;
  for (size_t i = 0; i < count; i++) {
    solved += reaches(problem, answers[i], i, kTolerance) && inRange(problem, answers[i]);
  }
  std::cout << "solved " << solved / count << "\n";
}

}  // namespace

int main(int argc, char** argv) {
  Problem problem = readProblem();
  size_t count = problem.targets.size();
  for (size_t i = 0; i < count; i++) {
    if (!std::cin || !reaches(problem, problem.joints[i], i, 1e-12)) {
      std::cerr << "KDL and Armature disagree on the forward kinematics of sample " << i << "\n";
      return 1;
    }
  }
  KDL::ChainFkSolverPos_recursive forward(problem.chain);
  KDL::ChainJntToJacSolver differential(problem.chain);
  KDL::Frame tip;
  KDL::Jacobian jacobian(problem.lower.size());
  auto pose = [&](size_t i) { forward.JntToCart(problem.joints[i], tip); };
  auto derive = [&](size_t i) { differential.JntToJac(problem.joints[i], jacobian); };
  std::cout << "FORWARD " << nanosecondsEach(count, 40, pose) << "\n";
  std::cout << "JACOBIAN " << nanosecondsEach(count, 20, derive) << "\n";
  if (argc > 1 && std::string(argv[1]) == "LMA") timeLma(problem);
}
