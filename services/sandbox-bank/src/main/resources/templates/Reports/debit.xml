{@dev.girolane.sandboxbank.berlin.Reports$Line line}
  <Ntry>
    <Amt Ccy="{line.entry.currency}">{line.amount}</Amt>
    <CdtDbtInd>{#if line.credit}CRDT{#else}DBIT{/if}</CdtDbtInd>
    {#if line.entry.debit.reasonCode}<RvslInd>true</RvslInd>{/if}
    <Sts>BOOK</Sts>
    <BookgDt><Dt>{line.entry.bookingDate}</Dt></BookgDt>
    <ValDt><Dt>{line.valueDate}</Dt></ValDt>
    <AcctSvcrRef>{line.entry.number}</AcctSvcrRef>
    <BkTxCd><Domn><Cd>{line.code.get(0)}</Cd><Fmly><Cd>{line.code.get(1)}</Cd><SubFmlyCd>{line.code.get(2)}</SubFmlyCd></Fmly></Domn></BkTxCd>
    <NtryDtls>
      {#if line.entry.debit.block}<Btch><PmtInfId>{line.entry.debit.block}</PmtInfId><NbOfTxs>{line.entry.debit.count}</NbOfTxs></Btch>{/if}
      {#for one in line.transactions}
      <TxDtls>
        <Refs><EndToEndId>{one.entry.endToEndId}</EndToEndId><MndtId>{one.entry.debit.mandateId}</MndtId></Refs>
        <AmtDtls>
          {#if one.instructed}<InstdAmt><Amt Ccy="EUR">{one.instructed}</Amt></InstdAmt>{/if}
          <TxAmt><Amt Ccy="EUR">{one.amount}</Amt></TxAmt>
        </AmtDtls>
        {#if one.charge}<Chrgs><Amt Ccy="EUR">{one.charge}</Amt></Chrgs>{/if}
        <RltdPties>
          {#if one.fromDebtor}
          <Dbtr><Nm>{one.entry.counterpartyName}</Nm></Dbtr><DbtrAcct><Id><IBAN>{one.entry.counterpartyIban}</IBAN></Id></DbtrAcct>
          {#else}
          <Cdtr><Nm>{one.entry.counterpartyName}</Nm></Cdtr><CdtrAcct><Id><IBAN>{one.entry.counterpartyIban}</IBAN></Id></CdtrAcct>
          {/if}
        </RltdPties>
        {#if one.entry.remittance}<RmtInf><Ustrd>{one.entry.remittance}</Ustrd></RmtInf>{/if}
        {#if one.entry.debit.reasonCode}<RtrInf><Rsn><Cd>{one.entry.debit.reasonCode}</Cd></Rsn></RtrInf>{/if}
      </TxDtls>
      {/for}
    </NtryDtls>
  </Ntry>
