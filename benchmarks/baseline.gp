\\ The search as a PARI user would first write it: ideallist, bnrinit, subgrouplist, and alginit for
\\ each candidate. It shares no code with certgen. It assumes GRH, and reduces nothing canonically.

\\ The cyclic extensions of degree nt with conductor norm in (low, high], as [Nm(disc), bnr, H].
cyclicfields(F, nt, low, high) =
{
  my(ideals = ideallist(F, high), found = List());
  for(n = low + 1, high, foreach(ideals[n], f, foreach(if(F.r1, [[0], [1]], [[]]), real,
    my(bnr = bnrinit(F, [f, real]));
    if(bnr.no % nt, next);
    foreach(subgrouplist(bnr, [nt]), H,
      if(matsnf(H)[1] == nt, listput(found, [abs(bnrdisc(bnr, H)[3] / F.disc^nt), bnr, H]))))));
  Vec(found);
}

\\ [L, E/L, sigma].
relativefield(bnr, H, nt, nr) =
{
  my(E = polredbest(bnrclassfield(bnr, H, 2)), L, h);
  L = if(nt == nr, bnr.pol, polredbest(bnrclassfield(bnr, mathnfmodid(H, nt / nr), 2)));
  L = bnfinit(subst(L, variable(L), y), 1);
  h = [g | g <- nffactor(L, E)[, 1], poldegree(g) == nr][1];
  foreach(nfgaloisconj(E), s,
    my(sigma = Mod(s, h), t = sigma, order = 1);
    if(subst(h, x, sigma) != 0, next);
    while(t != Mod(x, h), t = subst(lift(t), x, sigma); order++);
    if(order == nr, return([L, rnfinit(L, h), lift(sigma)])));
  error("no generator of Gal(E/L)");
}

\\ Whether some gamma of this norm gives a division algebra that the convention admits.
hasdivision(T, nr, norm, split) =
{
  my(L = T[1], E = T[2], sigma = T[3]);
  my(units = concat([L.tu[2]], L.fu), ideals = ideallist(L, norm)[norm]);
  my(ranges = vector(#units, i, [0, if(i == 1, gcd(L.tu[1], nr), nr) - 1]));
  foreach(ideals, I,
    my(class = bnfisprincipal(L, I, 3), g = class[2]);
    if(class[1] != 0, next);
    forvec(e = ranges,
      my(gamma = nfalgtobasis(L, nfeltmul(L, g, nffactorback(L, units, e))));
      my(A = alginit(E, [sigma, gamma], , 0));
      if(algindex(A) == nr && !(split && Vec(alghassei(A)) != 0), return(1))));
  0;
}

\\ [D, the number of fields that attain it]. With ties = 0 it looks only for improvements.
optimum(d, nt, nr, split, ties) =
{
  my(F = bnfinit(if(d == 1, y, y^2 - d), 1), exponent = nt - nt / factor(nt)[1, 1]);
  my(best = oo, count = 0, done = 0, fields = []);
  my(wanted = (D, best) -> D < best || (ties && D == best));
  while(#fields || wanted((done + 1)^exponent, best),
    if(!#fields || fields[1][1] > (done + 1)^exponent && wanted((done + 1)^exponent, best),
      my(high = 2 * done + 8);
      if(best < oo, high = min(high, sqrtnint(best, exponent)));
      fields = vecsort(concat(fields, cyclicfields(F, nt, done, high)), 1);
      done = high;
      next);
    my(disc = fields[1][1], bnr = fields[1][2], H = fields[1][3], T, norm = 1);
    fields = fields[^1];
    if(!wanted(disc, best), next);
    T = relativefield(bnr, H, nt, nr);
    while(wanted(disc * norm^(nr - 1), best),
      if(hasdivision(T, nr, norm, split),
        count = if(disc * norm^(nr - 1) == best, count + 1, 1);
        best = disc * norm^(nr - 1);
        break);
      norm++));
  [best, count];
}
