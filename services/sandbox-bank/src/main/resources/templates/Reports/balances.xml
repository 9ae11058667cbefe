  {#for balance in balances}
  <Bal>
    <Tp><CdOrPrtry><Cd>{balance.type}</Cd></CdOrPrtry></Tp>
    <Amt Ccy="{balance.currency}">{balance.amount}</Amt>
    <CdtDbtInd>{#if balance.credit}CRDT{#else}DBIT{/if}</CdtDbtInd>
    <Dt><Dt>{balance.day}</Dt></Dt>
  </Bal>
  {/for}
