* The expression syntax of FeAmGen, and procedures that turn it into FORM's own objects.
* Names that start with fg belong to these procedures.

Symbols diim,ca,cf,sqrt2,fgX,fgY,fgN,fgM,fgL,fgW,fgV,fgFive,fgOne,fgOff,fgLoop,fgMoves;
Dimension diim;
Vectors fgP,fgQ,fgR,fgS;
Indices fgA,fgB,fgC,fgD,fgI,fgJ,fgK;
Functions FermionChain,Trace,GA,GA5,PL,PR,unity,fgLine,fgEntry,fgEnd;
CFunctions Color,Den,Inv,Pow,SP,FV,LMT,Levi,U,UB,V,VB,SpinorIndex,VecEp,VecEpC,TensorEp,TensorEpC;
CFunctions SUNT,SUNTrace(cyclic),SUNF,SUND,DeltaFun,DeltaAdj,DeltaSextet,SextetK6,K6Bar,ColorEps,ColorEpsBar;
CFunctions fgChain,fgTrace,fgPick,fgLeg,fgSign,fgF;

*--#[ SumColours :
* Sums over the repeated colour indices inside Color(...), and writes cf in terms of ca.
#procedure SumColours()
repeat id Color(fgX?)*Color(fgY?) = Color(fgX*fgY);
Bracket Color;
.sort
Keep Brackets;
Argument Color;
  id SUNF(fgA?,fgB?,fgC?) = -2*i_*(SUNTrace(fgA,fgB,fgC) - SUNTrace(fgC,fgB,fgA));
  id SUND(fgA?,fgB?,fgC?) = 2*(SUNTrace(fgA,fgB,fgC) + SUNTrace(fgC,fgB,fgA));
  #do delta = {DeltaAdj,DeltaSextet}
    repeat;
      id `delta'(fgA?,fgB?)*fgF?(?a,fgB?,?b) = fgF(?a,fgA,?b);
      id `delta'(fgB?,fgA?)*fgF?(?a,fgB?,?b) = fgF(?a,fgA,?b);
    endrepeat;
  #enddo
  id DeltaAdj(fgA?,fgA?) = ca^2 - 1;
  id DeltaSextet(fgA?,fgA?) = ca*(ca + 1)/2;
  id SextetK6(fgA?,fgI?,fgJ?)*K6Bar(fgA?,fgC?,fgD?) = (DeltaFun(fgI,fgC)*DeltaFun(fgJ,fgD) + DeltaFun(fgI,fgD)*DeltaFun(fgJ,fgC))/2;
  id ColorEps(fgI?,fgJ?,fgK?)*ColorEpsBar(fgA?,fgB?,fgC?) = perm_(1,fgF,fgA,fgB,fgC)*fgSign(fgI,fgJ,fgK);
  id fgSign(fgI?,fgJ?,fgK?)*fgF(fgA?,fgB?,fgC?) = DeltaFun(fgI,fgA)*DeltaFun(fgJ,fgB)*DeltaFun(fgK,fgC);
  repeat;
    id DeltaFun(fgI?,fgJ?)*fgF?(?a,fgJ?,?b) = fgF(?a,fgI,?b);
    id DeltaFun(fgJ?,fgI?)*fgF?(?a,fgJ?,?b) = fgF(?a,fgI,?b);
  endrepeat;
  id DeltaFun(fgI?,fgI?) = ca;
  repeat;
    id SUNT(?a,fgI?,fgJ?)*SUNT(?b,fgJ?,fgK?) = SUNT(?a,?b,fgI,fgK);
    id SUNT(?a,fgI?,fgI?) = SUNTrace(?a);
    id SUNTrace(fgA?) = 0;
    id SUNTrace = ca;
    id once SUNTrace(fgA?,?a,fgA?,?b) = (SUNTrace(?a)*SUNTrace(?b) - SUNTrace(?a,?b)/ca)/2;
    id once SUNTrace(fgA?,?a)*SUNTrace(fgA?,?b) = (SUNTrace(?a,?b) - SUNTrace(?a)*SUNTrace(?b)/ca)/2;
    id once SUNT(?a,fgA?,?b,fgA?,?c,fgI?,fgJ?) = (SUNT(?a,?c,fgI,fgJ)*SUNTrace(?b) - SUNT(?a,?b,?c,fgI,fgJ)/ca)/2;
    id once SUNT(?a,fgA?,?b,fgI?,fgJ?)*SUNTrace(fgA?,?c) = (SUNT(?a,?c,?b,fgI,fgJ) - SUNT(?a,?b,fgI,fgJ)*SUNTrace(?c)/ca)/2;
    id once SUNT(?a,fgA?,?b,fgI?,fgJ?)*SUNT(?c,fgA?,?d,fgC?,fgD?) =
      (SUNT(?a,?d,fgI,fgD)*SUNT(?c,?b,fgC,fgJ) - SUNT(?a,?b,fgI,fgJ)*SUNT(?c,?d,fgC,fgD)/ca)/2;
  endrepeat;
  id SUNT(fgI?,fgJ?) = DeltaFun(fgI,fgJ);
  id SUNTrace(fgA?,fgB?) = DeltaAdj(fgA,fgB)/2;
  Symmetrize DeltaFun;
  Symmetrize DeltaAdj;
  Symmetrize DeltaSextet;
  id cf = (ca - 1/ca)/2;
EndArgument;
id Color(0) = 0;
.sort
#endprocedure
*--#] SumColours :

*--#[ SumSpins :
* Multiplies out the entries of chains and traces, and joins the two ends of each leg, summed over its spin.
* A closed chain becomes fgTrace(matrices) and an open one fgChain(leg,mass,matrices,leg,mass), with -mass for V and VB.
* The trace of a closed fermion loop, which has no natural start, has fgLoop before its matrices.
* A matrix is an index, a momentum, fgFive, or fgOne for the mass of a propagator, which keeps two vertices apart.
#procedure SumSpins()
id FermionChain(UB(fgN?,fgP?,fgM?),?a) = fgLeg(fgN,fgP)*fgLine(fgN,fgM)*fgEnd(?a);
id FermionChain(VB(fgN?,fgP?,fgM?),?a) = fgLeg(fgN,fgP)*fgLine(fgN,-fgM)*fgEnd(?a);
id FermionChain(SpinorIndex(fgN?),?a) = fgLine(fgN,fgOff)*fgEnd(?a);
id fgEnd(?a,U(fgN?,fgP?,fgM?)) = fgLeg(fgN,fgP)*fgEntry(?a)*fgEnd(fgN,fgM);
id fgEnd(?a,V(fgN?,fgP?,fgM?)) = fgLeg(fgN,fgP)*fgEntry(?a)*fgEnd(fgN,-fgM);
id fgEnd(?a,SpinorIndex(fgN?)) = fgEntry(?a)*fgEnd(fgN,fgOff);
id Trace(?a) = fgLine*fgEntry(?a)*fgEnd;
id fgEntry = 1;
ChainOut fgEntry;
id fgEntry(fgX?) = fgX;
id PL = (1 - GA5)/2;
id PR = (1 + GA5)/2;
id GA5 = GA(fgFive);
id unity = GA(fgOne);
repeat id fgLine(?a)*GA(?b) = fgLine(?a,?b);
id fgLine(?a)*fgEnd = fgTrace(fgLoop,?a);
id fgLine(?a)*fgEnd(?b) = fgChain(?a,?b);
.sort
repeat;
  id fgChain(fgN?,fgOff,?a,fgN?,fgOff) = fgTrace(?a,fgOne);
  id fgChain(?a,fgN?,fgOff)*fgChain(fgN?,fgOff,?b) = fgChain(?a,fgOne,?b);
  id fgChain(fgN?,fgM?,?a,fgN?,fgM?)*fgLeg(fgN?,fgP?)*fgLeg(fgN?,fgQ?) = fgTrace(?a,fgP) + fgM*fgTrace(?a,fgOne);
  id fgChain(?a,fgN?,fgM?)*fgChain(fgN?,fgM?,?b)*fgLeg(fgN?,fgP?)*fgLeg(fgN?,fgQ?) = fgChain(?a,fgP,?b) + fgM*fgChain(?a,fgOne,?b);
* Two right ends of one leg: the second chain is read backwards, with u = C vbar^T.
  id once fgChain(?a,fgN?,fgM?)*fgChain(fgL?,fgV?,?b,fgN?,fgW?)*fgLeg(fgN?,fgP?) =
    -fgChain(?a,fgN,fgM)*fgChain(fgN,-fgW,reverse_(?b),fgL,-fgV)*fgLeg(fgN,fgP)*fgSign(?b);
endrepeat;
repeat id fgSign(?a,fgX?{fgFive,fgOne},?b) = fgSign(?a,?b);
id fgSign(?a) = sign_(nargs_(?a));
.sort
#endprocedure
*--#] SumSpins :

*--#[ Gamma5 :
* Removes gamma5 from the traces that SumSpins leaves.
*   larin: the axial current at each vertex becomes Levi times three matrices, and any other gamma5 Levi times four.
*   naive: gamma5 anticommutes and its square is 1. A closed loop with an odd number is averaged over which of them stays in its place,
*          and that one is read as in larin. In any other trace, one that is left becomes Levi times four matrices at the end.
#procedure Gamma5(scheme)
repeat id fgTrace(?a,fgFive,fgFive,?b) = fgTrace(?a,?b);
#if "`scheme'" == "naive"
  id fgTrace(fgLoop,?a) = fgPick(0,?a);
  repeat id fgPick(fgN?,?a,fgFive,?b) = fgPick(fgN + 1,?a,fgMoves,?b);
  repeat id fgTrace(?a,fgFive,?b) = fgTrace(?a,fgMoves,?b);
  id fgPick(fgN?even_,?a) = fgTrace(?a);
* In fgPick, fgFive marks those that have had their turn.
  repeat id once fgPick(fgN?,?a,fgMoves,?b) = fgPick(fgN,?a,fgFive,?b) + fgSign(?a,fgLoop,?b)/fgN;
  id fgPick(?a) = 0;
  repeat id fgSign(?a,fgFive,?b) = fgSign(?a,fgMoves,?b);
  id fgSign(?a,fgLoop,?b) = fgTrace(?a,fgFive,?b);
#endif
repeat;
  id once fgTrace(?a,fgA?index_,fgFive,?b) = i_/6*Levi(fgA,fgB,fgC,fgD)*fgTrace(?a,fgB,fgC,fgD,?b);
  Sum fgB,fgC,fgD;
endrepeat;
repeat;
  id once fgTrace(?a,fgFive,fgA?index_,?b) = -i_/6*Levi(fgA,fgB,fgC,fgD)*fgTrace(?a,fgB,fgC,fgD,?b);
  Sum fgB,fgC,fgD;
endrepeat;
#call fgFourMatrices
repeat;
  id fgTrace(?a,fgMoves,fgOne,?b) = fgTrace(?a,fgMoves,?b);
  id fgTrace(?a,fgMoves,fgMoves,?b) = fgTrace(?a,?b);
  id fgTrace(?a,fgMoves,fgA?index_,?b) = -fgTrace(?a,fgA,fgMoves,?b);
  id fgTrace(?a,fgMoves,fgP?,?b) = -fgTrace(?a,fgP,fgMoves,?b);
endrepeat;
id fgTrace(?a,fgMoves) = fgTrace(?a,fgFive);
#call fgFourMatrices
#endprocedure

#procedure fgFourMatrices()
.sort
repeat;
  id once fgTrace(?a,fgFive,?b) = i_/24*Levi(fgA,fgB,fgC,fgD)*fgTrace(?a,fgA,fgB,fgC,fgD,?b);
  Sum fgA,fgB,fgC,fgD;
endrepeat;
.sort
#endprocedure
*--#] Gamma5 :

*--#[ Traces :
* Contracts Lorentz indices and takes the traces that SumSpins leaves, in diim dimensions.
* FORM's e_ squares to +det, so Levi is i_*e_ here. With more than two, the result is averaged over all ways to pair them.
#procedure Traces()
if (match(fgTrace(?a,fgFive,?b))) exit "A trace holds gamma5: call Gamma5(larin) or Gamma5(naive) first.";
repeat id fgTrace(?a,fgX?{fgOne,fgLoop},?b) = fgTrace(?a,?b);
id LMT(fgA?,fgB?) = d_(fgA,fgB);
id FV(fgP?,fgA?) = fgP(fgA);
id SP(fgP?,fgQ?) = fgP.fgQ;
id Levi(fgA?,fgB?,fgC?,fgD?) = i_*e_(fgA,fgB,fgC,fgD);
.sort
#do fgAgain = 1,1
  id once fgTrace(?a) = gi_(1)*fgEntry(?a);
  id fgEntry = 1;
  ChainOut fgEntry;
  id fgEntry(fgA?) = g_(1,fgA);
  Tracen,1;
  if (count(fgTrace,1)) redefine fgAgain "0";
  .sort
#enddo
* Beyond four dimensions it matters which Levi tensors are contracted with which, and FORM's own choice differs from term to term.
#do fgAgain = 1,1
  if (count(e_,1) > 2);
    id e_(fgA?,fgB?,fgC?,fgD?) = fgPick(Levi(fgA,fgB,fgC,fgD));
    ChainIn fgPick;
    id fgPick(?a) = distrib_(1,2,fgSign,fgF,?a)/binom_(nargs_(?a),2);
    id fgSign(Levi(?a),Levi(?b)) = e_(?a)*e_(?b);
    ChainOut fgF;
    id fgF(fgX?) = fgX;
    redefine fgAgain "0";
  endif;
  Contract 0;
  id Levi(?a) = e_(?a);
  .sort
#enddo
id sqrt2^-1 = sqrt2/2;
id sqrt2^2 = 2;
.sort
#endprocedure
*--#] Traces :
