// What code from judging sites takes for granted.
#include "standard.hpp"

using namespace std;
