* The Reduce step. Before this, amp is the diagram's numerator times the projector, and these are defined:
*   GAMMA5        the scheme, if there is a gamma5
*   LEVI          what becomes of a lone Levi tensor: keep, drop or refuse
*   fgFamilies    a procedure that multiplies by the denominators, and leaves no loop momentum

#call SumColours
#call SumSpins
if (count(fgChain,1)) exit "The projector leaves a fermion chain open: it must hold the conjugate spinor of every fermion leg.";
#ifdef `GAMMA5'
  #call Gamma5(`GAMMA5')
#endif

* A polarisation vector without a partner is taken off, and the projector holds its index.
#call SumPolarisations
id VecEp(?a) = 1;
id VecEpC(?a) = 1;
#call Traces
#call Kinematics
.sort

* With at most three independent legs, the integral of a lone Levi tensor has nothing to be proportional to.
id e_(fgP?,fgQ?,fgR?,fgS?) = -i_*Levi(fgP,fgQ,fgR,fgS);
if (match(fgP?(fgA?)) || match(d_(fgA?,fgB?)) || match(e_(fgA?,fgB?,fgC?,fgD?)))
  exit "The projector leaves a Lorentz index open: it must hold epMU<leg> of every vector leg.";
#if "`LEVI'" == "drop"
  id Levi(?a) = 0;
#elseif "`LEVI'" == "refuse"
  if (count(Levi,1)) exit "A lone Levi tensor is left with four independent legs: multiply the projector by one.";
#endif
.sort

#call fgFamilies
id Color(fgX?) = fgX;
id cf = (ca - 1/ca)/2;
