  {#for line in lines}
  {#if line.entry.debit}
  {#include Reports/debit.xml line=line /}
  {#else}
  <Ntry>
    <Amt Ccy="{line.entry.currency}">{line.amount}</Amt>
    <CdtDbtInd>{#if line.credit}CRDT{#else}DBIT{/if}</CdtDbtInd>
    <Sts>BOOK</Sts>
    <BookgDt><Dt>{line.entry.bookingDate}</Dt></BookgDt>
    <AcctSvcrRef>{line.entry.number}</AcctSvcrRef>
    {#if line.code}
    <BkTxCd><Domn><Cd>{line.code.get(0)}</Cd><Fmly><Cd>{line.code.get(1)}</Cd><SubFmlyCd>{line.code.get(2)}</SubFmlyCd></Fmly></Domn></BkTxCd>
    {/if}
    <NtryDtls><TxDtls>
      {#if line.entry.endToEndId}<Refs><EndToEndId>{line.entry.endToEndId}</EndToEndId></Refs>{/if}
      <RltdPties>
        {#if line.credit}
        <Dbtr><Nm>{line.entry.counterpartyName}</Nm></Dbtr>
        {#if line.entry.counterpartyIban}<DbtrAcct><Id><IBAN>{line.entry.counterpartyIban}</IBAN></Id></DbtrAcct>{/if}
        {#else}
        <Cdtr><Nm>{line.entry.counterpartyName}</Nm></Cdtr>
        {#if line.entry.counterpartyIban}<CdtrAcct><Id><IBAN>{line.entry.counterpartyIban}</IBAN></Id></CdtrAcct>{/if}
        {/if}
      </RltdPties>
      <RmtInf><Ustrd>{line.entry.remittance}</Ustrd></RmtInf>
    </TxDtls></NtryDtls>
  </Ntry>
  {/if}
  {/for}
